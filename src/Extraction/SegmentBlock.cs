using System.Globalization;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Extraction;

/// <summary>One part's prepared segments in pooled memory, as segments x electrodes x samples.</summary>
public sealed class SegmentBlock : IDisposable
{
    private const string SignalArray = "signal";
    private const string StartArray = "start_seconds";
    private const string RateKey = "rateHz";

    /// <summary>About 25 MB of images at 128 Hz: enough to hide a flush, and little enough to spread a long recording.</summary>
    private const int SamplesPerPart = 1024 * 640;

    /// <summary>A block for the caller to fill.</summary>
    public SegmentBlock(int segments, IReadOnlyList<string> electrodes, int samples, double rateHz)
    {
        (Segments, Electrodes, Samples, RateHz) = (segments, electrodes, samples, rateHz);
        Arrays.Add<float>(SignalArray, segments, electrodes.Count, samples);
        Arrays.Add<double>(StartArray, segments);
        Arrays.Metadata[RateKey] = rateHz.ToString("R", CultureInfo.InvariantCulture);
    }

    public int Segments { get; }

    public IReadOnlyList<string> Electrodes { get; }

    /// <summary>The length of one segment.</summary>
    public int Samples { get; }

    public double RateHz { get; }

    /// <summary>The block as it is stored.</summary>
    public ArrayPack Arrays { get; } = new();

    public Span<float> Signal => Arrays.Get<float>(SignalArray);

    /// <summary>Where each segment starts in its recording.</summary>
    public Span<double> StartSeconds => Arrays.Get<double>(StartArray);

    /// <summary>One segment, one electrode after another.</summary>
    public Span<float> Segment(int segment) =>
        Signal.Slice(segment * Electrodes.Count * Samples, Electrodes.Count * Samples);

    /// <summary>How many segments a full part has. It depends on their size alone, so every cluster cuts the same parts.</summary>
    public static int SegmentsPerPart(int electrodes, int samples) =>
        Math.Clamp(SamplesPerPart / Math.Max(samples, 640) / electrodes, 1, 256);

    public static SegmentBlock Read(StoreFolder store, string part, IReadOnlyList<string> electrodes)
    {
        using var file = ArrayFile.Open(store, part);
        var shape = file.Layout(SignalArray).Shape;
        var block = new SegmentBlock(
            (int)shape[0],
            electrodes,
            (int)shape[2],
            double.Parse(file.Metadata[RateKey], CultureInfo.InvariantCulture)
        );
        file.Read(SignalArray, 0, block.Signal);
        file.Read(StartArray, 0, block.StartSeconds);
        return block;
    }

    public void Dispose() => Arrays.Dispose();
}
