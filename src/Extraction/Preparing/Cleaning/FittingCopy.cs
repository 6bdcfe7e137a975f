using System.Numerics.Tensors;
using AdhdEeg.Signal.Filters;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>
/// The copy of a recording that a step is fitted on: high-passed, since drift would dominate it, and in windows of a
/// second. It does not depend on how the study cuts or caps its segments.
/// </summary>
internal static class FittingCopy
{
    private const double HighPassHz = 1;
    private const int FilterOrder = 4;

    /// <summary>
    /// A long recording is sampled in runs of this many windows, which are long enough to show a rhythm.
    /// </summary>
    private const int WindowsInARun = 20;

    public static SegmentStream Read(ContinuousSignal signal, int mostSeconds, CancellationToken cancellation)
    {
        var highPassed = signal.WithFilter(Butterworth.HighPass(FilterOrder, HighPassHz, signal.RateHz));
        var reader = new SegmentReader(highPassed with { FiltersRemoveMean = true }, (int)Math.Round(signal.RateHz));
        var runs = reader.ConsecutiveStarts().Chunk(WindowsInARun).ToList();
        var chosen = EvenSpread.Indexes(runs.Count, Math.Max(1, mostSeconds / WindowsInARun));
        return reader.Read([.. chosen.SelectMany(run => runs[run])], cancellation);
    }

    /// <summary>Each row's windows, joined end to end.</summary>
    public static float[][] Join(SegmentStream windows)
    {
        var rows = windows.Rows.Select(_ => new List<float>()).ToArray();
        var samples = new float[windows.Samples];
        foreach (var window in windows.Items)
        {
            for (var row = 0; row < rows.Length; row++)
            {
                TensorPrimitives.ConvertTruncating<double, float>(window.Row(row), samples);
                rows[row].AddRange(samples);
            }
        }

        return Array.ConvertAll(rows, row => row.ToArray());
    }
}
