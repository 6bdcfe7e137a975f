using System.Text.Json.Nodes;

namespace AdhdEeg.Testing;

/// <summary>The expected values that tests/oracles.py wrote.</summary>
internal static class Oracle
{
    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    public static JsonNode Load(string name) => JsonNode.Parse(File.ReadAllText(PathOf($"{name}.json")))!;

    public static double[] Doubles(this JsonNode? list) => [.. list!.AsArray().Select(value => (double)value!)];

    public static float[] Floats(this JsonNode? list) => [.. list!.AsArray().Select(value => (float)value!)];

    /// <summary>Asserts that no value is off by more than a share of the largest expected magnitude.</summary>
    public static void Close(IReadOnlyList<double> expected, IEnumerable<double> actual, double share)
    {
        var values = actual.ToList();
        Assert.Equal(expected.Count, values.Count);
        Assert.All(values, value => Assert.True(double.IsFinite(value)));
        var largestError = expected.Zip(values).Max(pair => Math.Abs(pair.First - pair.Second));
        Assert.InRange(largestError, 0, share * expected.Max(Math.Abs));
    }

    /// <inheritdoc cref="Close(IReadOnlyList{double}, IEnumerable{double}, double)"/>
    public static void Close(IReadOnlyList<double> expected, IEnumerable<float> actual, double share) =>
        Close(expected, actual.Select(value => (double)value), share);
}
