using System.Globalization;
using System.Runtime.Intrinsics.X86;
using System.Text.RegularExpressions;

namespace AdhdEeg.Cli.Tests.Pinned;

/// <summary>
/// Lines of text that must equal a file in <c>Fixtures/Pinned</c>. In a line that starts with ~, numbers need only be
/// close. To record a new pin or an intended change, run its test with ADHDEEG_TEST_RECORD=1 and read the difference.
/// </summary>
/// <param name="name">The file's path in that folder, without its extension.</param>
/// <param name="tolerance">How far a number may be from the pinned one.</param>
internal sealed partial class Pin(string name, double tolerance = 0)
{
    private const string Approximate = "~ ";

    private readonly List<string> _lines = [];

    private string FilePath =>
        Path.Combine(TestEnvironment.RepositoryRoot, "tests", "Cli.Tests", "Fixtures", "Pinned", $"{name}.txt");

    public void Add(string text) => _lines.AddRange(text.Split('\n'));

    public void AddApproximate(string line) => _lines.Add(Approximate + line);

    public void AddApproximate(string label, IEnumerable<double> values)
    {
        var numbers = values.Select(value => value.ToString("0.000000", CultureInfo.InvariantCulture));
        AddApproximate($"{label}: {string.Join(' ', numbers)}");
    }

    public void AssertUnchanged()
    {
        Assert.SkipUnless(Avx2.IsSupported, "The pins hold for x64 processors with AVX2. Others round differently.");
        if (Environment.GetEnvironmentVariable("ADHDEEG_TEST_RECORD") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(FilePath)!);
            File.WriteAllText(FilePath, string.Join('\n', _lines) + '\n');
            Assert.Skip($"Recorded {FilePath}.");
        }

        Assert.True(File.Exists(FilePath), $"{name} has no pin. Record it with ADHDEEG_TEST_RECORD=1.");
        var pinned = File.ReadAllLines(FilePath);
        var differences = new List<string>();
        for (var index = 0; index < Math.Max(pinned.Length, _lines.Count); index++)
        {
            var expected = pinned.ElementAtOrDefault(index) ?? "(no line)";
            var actual = _lines.ElementAtOrDefault(index) ?? "(no line)";
            if (!Matches(expected, actual))
                differences.Add($"line {index + 1}\n  pinned: {expected}\n  actual: {actual}");
        }

        Assert.True(differences.Count == 0, $"{FilePath} differs at\n{string.Join('\n', differences)}");
    }

    private bool Matches(string expected, string actual)
    {
        if (!expected.StartsWith(Approximate, StringComparison.Ordinal))
            return expected == actual;
        if (Number().Replace(expected, "#") != Number().Replace(actual, "#"))
            return false;
        return Numbers(expected).Zip(Numbers(actual)).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance);
    }

    private static IEnumerable<double> Numbers(string line) =>
        Number().Matches(line).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"-?\d+(\.\d+)?(E[+-]\d+)?")]
    private static partial Regex Number();
}
