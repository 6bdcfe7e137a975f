using System.Numerics.Tensors;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Extraction.Preparing.Cleaning;
using AdhdEeg.Signal.Features;
using AdhdEeg.Signal.Filters;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Settings;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Quality;

/// <summary>Counts blinks and measures muscle in the first segments of a recording.</summary>
internal sealed class ArtefactMeter
{
    /// <summary>How much of a recording is looked at.</summary>
    private const int MostSeconds = 600;

    /// <summary>Most of a blink lies below this, and theta above it.</summary>
    private const double BlinkTopHz = 4;

    private const double BlinkDeviations = 3.5;
    private const double BlinkSeconds = 0.25;
    private const int MuscleFromHz = 30;
    private const int MuscleTopHz = 45;

    private static readonly string[] Forehead = ["Fp1", "Fpz", "Fp2", "AF7", "AF3", "AFz", "AF4", "AF8"];

    private readonly double _rateHz;
    private readonly ZeroPhaseFilter _lowPass;

    /// <summary>These give the forehead less the rest of the scalp, which cancels a movement that all share.</summary>
    private readonly double[]? _blinkWeights;

    private readonly List<float[]> _blinkSegments = [];
    private readonly MeanSpectra? _spectra;
    private double _seconds;

    public ArtefactMeter(SegmentStream segments, PrepareSettings prepare)
    {
        _rateHz = segments.RateHz;
        _lowPass = new ZeroPhaseFilter(Butterworth.LowPass(order: 4, Math.Min(BlinkTopHz, _rateHz / 4), _rateHz));

        var onForehead = segments.ScalpNames.ConvertAll(IsOnForehead);
        var front = onForehead.Count(isOn => isOn);
        var rest = onForehead.Count - front;
        if (front > 0 && rest > 0)
            _blinkWeights = [.. onForehead.Select(isOn => isOn ? 1.0 / front : -1.0 / rest)];

        var passesMuscle = !prepare.BandPass || prepare.HighHz >= MuscleTopHz;
        if (passesMuscle && _rateHz >= 2 * (MuscleTopHz + 1))
            _spectra = new MeanSpectra(segments, [.. Enumerable.Range(0, segments.ScalpRows)], MuscleTopHz);
    }

    private bool IsFull => _seconds >= MostSeconds;

    public static Artefacts Measure(SegmentStream segments, PrepareSettings prepare)
    {
        var meter = new ArtefactMeter(segments, prepare);
        foreach (var segment in segments.Items.TakeWhile(_ => !meter.IsFull))
            meter.Add(segment);
        return meter.Result();
    }

    public static bool IsOnForehead(string electrode) => Forehead.Contains(electrode);

    public void Add(Segment segment)
    {
        if (IsFull)
            return;

        _seconds += segment.Samples / _rateHz;
        _spectra?.Add(segment);
        if (_blinkWeights is null)
            return;

        var signal = new double[segment.Samples];
        foreach (var (row, weight) in _blinkWeights.Index())
            TensorPrimitives.MultiplyAdd<double>(segment.Row(row), weight, signal, signal);
        _lowPass.Apply(signal, signal.Length);
        _blinkSegments.Add(Array.ConvertAll(signal, sample => (float)sample));
    }

    public Artefacts Result() => new(BlinksPerMinute(), MuscleDb());

    /// <summary>
    /// A blink is a positive peak that stands out from the recording's own background, whatever its unit.
    /// </summary>
    private double? BlinksPerMinute()
    {
        if (_blinkSegments.Count == 0)
            return null;

        // Silent segments would lower the background, and then any wave would count.
        var levels = _blinkSegments.ConvertAll(segment => Peaks.Background(segment).Deviation);
        var floor = Silence.Floor(levels);
        float[] signal = [.. _blinkSegments.Where((_, index) => levels[index] >= floor).SelectMany(segment => segment)];
        var (median, deviation) = Peaks.Background(signal);
        var blinks = Peaks.Find(signal, median + BlinkDeviations * deviation, (int)(BlinkSeconds * _rateHz));
        return blinks.Count * 60 * _rateHz / signal.Length;
    }

    private double? MuscleDb()
    {
        if (_spectra is null)
            return null;

        var decibels = 10 * Math.Log10(_spectra.Means.SelectMany(density => density[(MuscleFromHz - 1)..]).Mean());
        return double.IsFinite(decibels) ? Math.Round(decibels, 2) : null;
    }
}
