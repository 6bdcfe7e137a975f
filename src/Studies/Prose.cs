using System.Globalization;

namespace AdhdEeg.Studies;

/// <summary>Numbers and lists as the Methods paragraph writes them, the same in every culture.</summary>
public static class Prose
{
    /// <summary>A setting's value, with no more digits than it has.</summary>
    public static string Number(double value) => value.ToString("#,0.#########", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 subject" or "3,322 segments".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Names the first of <paramref name="count"/> things, as in "a.csv and 2 other files".</summary>
    public static string FirstAndOthers(string first, int count, string noun) =>
        count == 1 ? first : $"{first} and {Count(count - 1, $"other {noun}")}";

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }
}
