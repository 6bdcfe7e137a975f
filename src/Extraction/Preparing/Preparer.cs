using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Turns a recording into clean segments of the cohort's electrodes at the cohort's rate. It streams.</summary>
public sealed class Preparer
{
    private readonly string _path;
    private readonly PrepareSettings _settings;
    private readonly IReadOnlyList<string> _electrodes;
    private readonly ChannelCleaning _cleaning;
    private readonly FilteredSegments _segments;
    private readonly double _rateHz,
        _badSeconds;
    private readonly bool _inMicrovolts;

    /// <exception cref="InputException">The recording lacks a channel or a marker that the settings need.</exception>
    public Preparer(
        string path,
        Recording recording,
        RecordingSurvey survey,
        PrepareSettings settings,
        Preparation preparation,
        int seed
    )
    {
        if (Suitability.Problem(survey, settings, preparation) is { } problem)
            throw new InputException(path, problem);
        (_path, _settings, _electrodes) = (path, settings, preparation.Electrodes);
        _cleaning = new ChannelCleaning(path, survey, settings, _electrodes);
        _rateHz = preparation.RateHz ?? _cleaning.RateHz;
        _inMicrovolts = survey.Channels[_cleaning.Channels[0]].Channel.InMicrovolts;
        (var stretches, _badSeconds) = Stretches.Of(path, recording.Header, settings);
        _segments = new FilteredSegments(
            recording,
            survey,
            _cleaning.Channels,
            stretches,
            settings,
            _rateHz,
            preparation.MainsHz,
            seed
        );
    }

    private int Samples => _segments.Samples;

    private int? SameSegments => (int?)(_settings.SameSeconds / _settings.SegmentSeconds + 1e-9);

    /// <summary>Hands the segments to <paramref name="emit"/> in order, a part at a time. A block is valid only during that call.</summary>
    /// <exception cref="InputException">Too few segments are left.</exception>
    public PreparationSummary Run(Action<SegmentBlock> emit, CancellationToken cancellation)
    {
        if (_settings.RegressEog)
            _cleaning.FitEyes(_segments, cancellation);
        var scales = Scales(cancellation);
        using var blocks = new BlockFiller(_electrodes, Samples, _rateHz, emit);
        var deviations = new List<double>();
        var (kept, rejected) = VisitKept(
            (start, segment) =>
            {
                for (var electrode = 0; electrode < _electrodes.Count; electrode++)
                {
                    var row = segment.Slice(electrode * Samples, Samples);
                    deviations.Add(Math.Sqrt(Variance(row)));
                    if (scales is not null)
                        TensorPrimitives.Multiply(row, scales[electrode], row);
                }

                blocks.Add(start, segment);
                return true;
            },
            cancellation
        );

        if (kept < Math.Min(SameSegments ?? 1, _settings.MaxSegments ?? int.MaxValue))
        {
            throw new InputException(
                _path,
                Invariant(
                    $"it is too short: {kept} whole segments of {_settings.SegmentSeconds:0.##} s are left between its gaps and bad spans"
                )
                    + (
                        rejected > 0
                            ? $", after {rejected} were rejected. {Rejection.Advice}"
                            : ". Choose a longer span, or remove it from the cohort."
                    )
            );
        }

        blocks.Flush();
        return new PreparationSummary(_rateHz, kept)
        {
            Rejected = rejected,
            BadSeconds = _badSeconds,
            Interpolated = _cleaning.Interpolated,
            Amplitude = deviations.Median(),
            Warnings =
                _settings.RejectMicrovolts is not null && !_inMicrovolts
                    ?
                    [
                        "The file names no unit, so prepare.reject_microvolts is applied to its numbers as they are stored.",
                    ]
                    : [],
        };
    }

    private static double Variance(ReadOnlySpan<double> row) =>
        Math.Max(0, TensorPrimitives.SumOfSquares(row) / row.Length - Math.Pow(TensorPrimitives.Average(row), 2));

    private (int Kept, int Rejected) VisitKept(SegmentVisitor visitor, CancellationToken cancellation)
    {
        var (clean, kept, rejected) = (new double[_electrodes.Count * Samples], 0, 0);
        var most = Math.Min(SameSegments ?? int.MaxValue, _settings.MaxSegments ?? int.MaxValue);
        _segments.Visit(
            (start, segment) =>
            {
                _cleaning.Apply(segment, Samples, clean);
                if (_settings.RejectMicrovolts is not { } limit || !Exceeds(clean, limit))
                    return visitor(start, clean) && ++kept < most;
                rejected++;
                return true;
            },
            cancellation
        );
        return (kept, rejected);
    }

    private bool Exceeds(ReadOnlySpan<double> segment, double limit)
    {
        for (var at = 0; at < segment.Length; at += Samples)
            if (
                TensorPrimitives.Max(segment.Slice(at, Samples)) - TensorPrimitives.Min(segment.Slice(at, Samples))
                > limit
            )
                return true;
        return false;
    }

    /// <summary>What brings each electrode to unit deviation over the kept segments. A flat one stays flat.</summary>
    private double[]? Scales(CancellationToken cancellation)
    {
        if (_settings.Normalise == "off")
            return null;
        var sums = new double[_electrodes.Count];
        var (kept, _) = VisitKept(
            (_, segment) =>
            {
                for (var electrode = 0; electrode < sums.Length; electrode++)
                    sums[electrode] += Variance(segment.Slice(electrode * Samples, Samples));
                return true;
            },
            cancellation
        );
        var mean = sums.Average();
        return
        [
            .. sums.Select(sum => _settings.Normalise == "channel" ? sum : mean)
                .Select(sum => sum > 1e-16 * mean ? Math.Sqrt(kept / sum) : 0),
        ];
    }
}
