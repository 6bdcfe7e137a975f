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

    /// <summary>
    /// The length of 5 s at 128 Hz. A shorter segment counts as this long, since its images are no smaller.
    /// </summary>
    private const int UsualSamples = 640;

    /// <summary>About 25 MB of images: enough to hide a flush, and little enough to spread a long recording.</summary>
    private const int SamplesPerPart = 1024 * UsualSamples;

    private const int MostSegmentsPerPart = 256;

    /// <summary>A block for the caller to fill.</summary>
    public SegmentBlock(int segments, IReadOnlyList<string> electrodes, int samples, double rateHz)
    {
        Segments = segments;
        Electrodes = electrodes;
        Samples = samples;
        RateHz = rateHz;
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

    /// <summary>
    /// How many segments a full part has. It depends on their size alone, so every cluster cuts the same parts.
    /// </summary>
    public static int SegmentsPerPart(int electrodes, int samples) =>
        Math.Clamp(SamplesPerPart / Math.Max(samples, UsualSamples) / electrodes, 1, MostSegmentsPerPart);

    public static SegmentBlock Read(StoreFolder store, string part, IReadOnlyList<string> electrodes)
    {
        using var file = ArrayFile.Open(store, part);
        var shape = file.Layout(SignalArray).Shape;
        var rateHz = double.Parse(file.Metadata[RateKey], CultureInfo.InvariantCulture);
        var block = new SegmentBlock(segments: (int)shape[0], electrodes, samples: (int)shape[2], rateHz);
        file.Read(SignalArray, 0, block.Signal);
        file.Read(StartArray, 0, block.StartSeconds);
        return block;
    }

    public void Dispose() => Arrays.Dispose();
}
