namespace AdhdEeg.Signal.Spectra;

/// <summary>The shape of a spectrogram image.</summary>
/// <param name="WindowSeconds">The length of the periodic Hann window, which is rounded to whole samples.</param>
/// <param name="TopHz">The frequency of the last row. The first is at 0 Hz.</param>
/// <param name="RangeDb">How far below the image's highest power level 0 lies.</param>
/// <param name="Rows">The number of frequencies.</param>
/// <param name="Frames">The number of windows, spread evenly from the first sample to the last whole window.</param>
public sealed record SpectrogramOptions(
    double WindowSeconds = 1,
    double TopHz = 48,
    double RangeDb = 60,
    int Rows = 64,
    int Frames = 64
);
