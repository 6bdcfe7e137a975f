namespace AdhdEeg.Extraction;

/// <summary>One column of a vector of features.</summary>
/// <param name="Measure">What it measures, such as coherence or a band.</param>
/// <param name="Component">The signal that it is of: eeg, or a mode.</param>
/// <param name="Electrodes">The indexes of the electrodes that it comes from. Empty where it comes from all.</param>
public sealed record Feature(string Measure, string Component, IReadOnlyList<int> Electrodes)
{
    /// <summary>Whether the first of a pair of electrodes is taken a lag later.</summary>
    public bool IsFirstLagged { get; init; }

    /// <summary>Whether the second is.</summary>
    public bool IsSecondLagged { get; init; }

    /// <summary>Which of a network's outputs it is, where one measure gives many.</summary>
    public int Output { get; init; }
}
