namespace AdhdEeg.Reports.Exports;

/// <summary>Which spectrograms to write, and how large.</summary>
/// <param name="Components">The components, such as eeg or imf1. Empty is all.</param>
/// <param name="Width">A picture's width in pixels.</param>
/// <param name="Height">Its height.</param>
public sealed record ImageChoice(IReadOnlyList<string> Components, int Width, int Height)
{
    /// <summary>How many segments of a recording are written at most, from its first.</summary>
    public int Segments { get; init; } = int.MaxValue;

    public bool Anonymise { get; init; }
}
