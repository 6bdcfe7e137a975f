namespace AdhdEeg.Extraction;

/// <summary>The words that name columns of features. Each can be part of an identifier in Python, R or SQL.</summary>
internal static class ColumnWords
{
    /// <summary>"0.5-4 Hz" becomes "0p5to4Hz".</summary>
    public static string Band(string band) =>
        band.Replace('.', 'p').Replace("-", "to", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal);

    /// <summary>"peak-to-peak" becomes "peak_to_peak".</summary>
    public static string Measure(string measure) => measure.Replace('-', '_');

    /// <summary>
    /// Each label's letters and digits, followed by the electrode's number where several would share them.
    /// </summary>
    public static string[] Electrodes(IReadOnlyList<string> labels)
    {
        var words = labels.Select(LettersAndDigits).ToArray();
        var uses = words.CountBy(word => word.ToUpperInvariant()).ToDictionary();
        return [.. words.Select((word, index) => uses[word.ToUpperInvariant()] > 1 ? $"{word}_{index + 1}" : word)];
    }

    private static string LettersAndDigits(string label)
    {
        var kept = string.Concat(label.Where(char.IsLetterOrDigit));
        return kept == "" ? "ch" : kept;
    }
}
