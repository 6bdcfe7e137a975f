using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Works out a recording's rate and gaps from what its file states, its clocks and its counters.</summary>
/// <param name="statedHz">The rate that the file states.</param>
/// <param name="givenHz">The rate that the study gives.</param>
internal sealed class Timing(double? statedHz, double? givenHz)
{
    private const double SlowestEegHz = 20;

    /// <summary>A clock that is off the stated rate by more than this share is worth a warning.</summary>
    private const double Agreement = 0.05;

    private readonly HashSet<long> _gaps = [];
    private ClockReading? _clock;
    private bool _hasTimes;

    /// <summary>The rate that the file states, or else the one that its times show.</summary>
    public double? OwnHz => statedHz ?? _clock?.RateHz;

    /// <summary>The rate that the recording will have.</summary>
    public double? UsedHz => statedHz ?? givenHz ?? _clock?.RateHz;

    /// <summary>A warning, where a file's times do not fit the rate that it states.</summary>
    public static string? Disagreement(double statedHz, double shownHz) =>
        Math.Abs(shownHz - statedHz) > Agreement * statedHz
            ? Invariant($"It states a sample rate of {statedHz:G6} Hz, which is used, but its times show ")
                + Invariant($"{shownHz:G4} Hz. Samples may have been lost.")
            : null;

    public void AddGaps(IEnumerable<long> rows) => _gaps.UnionWith(rows);

    /// <summary>Follows the first clock that gives a rate, those named as one first, and the first counter.</summary>
    public void Follow(SampleColumns samples, List<Column> columns)
    {
        var clocks = columns.Where(column => column.Role == ColumnRole.Clock);
        foreach (var clock in clocks.OrderByDescending(column => ColumnNames.IsTime(column.Name ?? "")))
            FollowClock(samples.Values(clock.Index), clock);
        if (columns.Find(column => column.Role == ColumnRole.Counter) is { } counter)
            AddGaps(CounterGaps.Find(samples.Values(counter.Index), samples.Rows));
    }

    public void FollowClock(IEnumerable<double> times, Column column)
    {
        _hasTimes = true;
        if (_clock?.RateHz is not null || ClockReading.Of(times, column, statedHz ?? givenHz) is not { } reading)
            return;
        if (_clock is null || reading.RateHz is not null)
            _clock = reading;
    }

    /// <summary>The contents with their gaps, and with any doubt about their rate.</summary>
    public FileContents Complete(FileContents contents)
    {
        var gaps = _gaps.Concat(_clock?.Gaps ?? []);
        return contents with
        {
            RateIsInferred = statedHz is null,
            HasTimes = _hasTimes,
            BreakSeconds = UsedHz is { } rateHz ? [.. gaps.Select(row => row / rateHz)] : [],
            Warnings = Doubt() is { } doubt ? [.. contents.Warnings, doubt] : contents.Warnings,
        };
    }

    private string? Doubt()
    {
        if (_clock?.RateHz is not { } shownHz)
            return null;
        if (shownHz < SlowestEegHz)
            return Invariant($"Its times show {shownHz:G3} rows a second, which is too few for EEG. ")
                + "Check that the device was set to save every sample.";
        if (statedHz is { } stated)
            return Disagreement(stated, shownHz);
        if (givenHz is not null)
            return null;

        const string Advice = "so the sample rate is an average. If it is not the device's, set cohort.sample_rate.";
        if (_clock.InBursts)
            return $"Its samples were stamped in bursts, {Advice}";
        return _clock.SkipsSamples ? $"Its times show that single samples were lost, {Advice}" : null;
    }
}
