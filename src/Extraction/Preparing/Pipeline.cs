using AdhdEeg.Extraction.Quality;
using AdhdEeg.Store.Datasets;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// One recording's preparation, as the steps build it up in turn. The early steps change <see cref="Signal"/>, one
/// cuts that into <see cref="Segments"/>, and each later step replaces those by a stream that adds its own work.
/// </summary>
internal sealed class Pipeline(string path, ContinuousSignal signal, CancellationToken cancellation)
{
    private ContinuousSignal _signal = signal;
    private SegmentStream? _segments;
    private List<double>? _deviations;

    /// <summary>The recording's path, for errors.</summary>
    public string Path => path;

    public CancellationToken Cancellation => cancellation;

    public ContinuousSignal Signal
    {
        get => _signal;
        set
        {
            if (_segments is not null)
                throw new InvalidOperationException("A step that changes the signal must come before it is cut.");
            _signal = value;
        }
    }

    /// <summary>The signal without the band-pass, in which noise above the band can be seen.</summary>
    public ContinuousSignal Wideband
    {
        get => field ?? Signal;
        set;
    }

    /// <summary>Sees each segment as it is cut and as it is kept, once it has been started.</summary>
    public CleaningWatch Watch { get; } = new();

    public SegmentStream Segments
    {
        get => _segments ?? throw new InvalidOperationException("A step on segments must come after they are cut.");
        set => _segments = value;
    }

    /// <summary>A recording that ends with fewer segments than this is too short.</summary>
    public int FewestSegments { get; set; } = 1;

    /// <summary>The segments that were dropped for their amplitude in the latest pass over the recording.</summary>
    public int Rejected { get; set; }

    /// <summary>Seconds of the chosen span that were marked bad.</summary>
    public double BadSeconds { get; set; }

    /// <summary>The electrodes that are interpolated.</summary>
    public IReadOnlyList<string> Interpolated { get; set; } = [];

    /// <inheritdoc cref="PreparationSummary.BadChannels"/>
    public IReadOnlyDictionary<string, string>? BadChannels { get; set; }

    /// <summary>What ICA removes. Null without ICA.</summary>
    public IReadOnlyList<ComponentMap>? RemovedComponents { get; set; }

    /// <inheritdoc cref="PreparationSummary.RejectionLimit"/>
    public double? RejectionLimit { get; set; }

    public List<string> Warnings { get; } = [];

    /// <summary>The median deviation of a channel-segment in the latest pass over the recording.</summary>
    public double Amplitude => _deviations.Median();

    public void BeginSegments(SegmentStream cut) => Segments = Watch.Before(cut);

    /// <summary>
    /// Measures <see cref="Amplitude"/> on the segments as they are now and shows them to the watch, unless an earlier
    /// step asked for that. A step that changes the signal's unit calls this first.
    /// </summary>
    public void EndCleaning()
    {
        if (_deviations is not null)
            return;
        _deviations = [];
        Segments = Watch.After(Segments with { Items = Measure(Segments, _deviations) });
    }

    private static IEnumerable<Segment> Measure(SegmentStream segments, List<double> deviations)
    {
        deviations.Clear();
        foreach (var segment in segments.Items)
        {
            for (var row = 0; row < segments.ScalpRows; row++)
                deviations.Add(Math.Sqrt(segment.Variance(row)));
            yield return segment;
        }
    }
}
