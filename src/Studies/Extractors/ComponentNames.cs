namespace AdhdEeg.Studies.Extractors;

/// <summary>The names of a segment's components: the prepared signal, and the modes that it is split into.</summary>
public static class ComponentNames
{
    /// <summary>The prepared signal, before any decomposition.</summary>
    public const string Eeg = "eeg";

    /// <summary>The signal and its numbered modes, such as eeg, imf1, imf2.</summary>
    public static IReadOnlyList<string> EegAndModes(string stem, int count) =>
        [Eeg, .. Enumerable.Range(1, count).Select(number => $"{stem}{number}")];
}
