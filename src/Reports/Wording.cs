using System.Globalization;
using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Reports;

/// <summary>Numbers and names as a report writes them, the same in every culture.</summary>
internal static class Wording
{
    /// <summary>Stands for a value that is not defined.</summary>
    public const string Missing = "–";

    /// <summary>The classes in the order of every table and figure.</summary>
    public static IReadOnlyList<Diagnosis> Classes { get; } = [Diagnosis.Adhd, Diagnosis.Control];

    public static string Fixed(double? value, int decimals) =>
        value is { } number && double.IsFinite(number)
            ? number.ToString($"N{decimals}", CultureInfo.InvariantCulture)
            : Missing;

    /// <summary>A setting's value, with no more digits than it has.</summary>
    public static string Number(double value) => value.ToString("#,0.#########", CultureInfo.InvariantCulture);

    public static string Percent(double? share) =>
        share is { } number && double.IsFinite(number) ? $"{Fixed(100 * number, 1)}\u00a0%" : Missing;

    public static string PValue(double p) => p < 0.001 ? "<\u00a00.001" : Fixed(p, 3);

    /// <summary>Such as "p = 0.012" or "p &lt; 0.001".</summary>
    public static string PStatement(double p) => $"p\u00a0{(p < 0.001 ? "" : "=\u00a0")}{PValue(p)}";

    /// <summary>Such as "1 subject" or "3,322 segments".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    public static string Capital(string text) => text == "" ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
