using System.Numerics.Tensors;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Extraction.Quality;

/// <summary>
/// Gathers a recording's <see cref="CleaningPicture"/>. It is given each segment as it is cut, and again after the
/// cleaning unless that rejects it.
/// </summary>
internal sealed class QualityRecorder
{
    private const int MostElectrodes = 21;
    private const int ExcerptSeconds = 5;

    /// <summary>A fast recording's traces keep every second sample, or every third, to be at about this rate.</summary>
    private const int TraceRateHz = 128;

    private readonly SegmentStream _before;
    private readonly SegmentStream _after;
    private readonly string[] _electrodes;
    private readonly int[] _rowsBefore;
    private readonly int[] _rowsAfter;
    private readonly int _stride;
    private readonly MeanSpectra _spectraBefore;

    /// <summary>Null where nothing lies between before and after.</summary>
    private readonly MeanSpectra? _spectraAfter;

    private readonly List<SegmentAmplitude> _amplitudes = [];

    /// <summary>The segment that was cut last, until it is known to be kept or rejected.</summary>
    private Excerpt? _pending;

    private (Excerpt? Excerpt, float Change, float Amplitude) _kept;
    private (Excerpt? Excerpt, float Amplitude) _rejected;

    public QualityRecorder(
        SegmentStream before,
        SegmentStream after,
        PrepareSettings prepare,
        IReadOnlyList<string> interpolated
    )
    {
        _before = before;
        _after = after;
        _electrodes = ChooseElectrodes(after.ScalpNames, interpolated);
        _rowsBefore = Array.ConvertAll(_electrodes, before.ScalpNames.IndexOf);
        _rowsAfter = Array.ConvertAll(_electrodes, after.ScalpNames.IndexOf);
        _stride = Math.Max(1, (int)(before.RateHz / TraceRateHz));
        var topHz = Math.Min((int)prepare.HighHz, TraceRateHz);
        _spectraBefore = new MeanSpectra(before, _rowsBefore, topHz);
        _spectraAfter = ReferenceEquals(before, after) ? null : new MeanSpectra(after, _rowsAfter, topHz);
    }

    public void AddCut(Segment segment)
    {
        RejectPending();
        _spectraBefore.Add(segment);
        _amplitudes.Add(new(segment.StartSeconds, (float)segment.PeakToPeak(_before.ScalpRows), After: null));
        _pending = new Excerpt(segment.StartSeconds, Traces(segment, _rowsBefore), After: null);
    }

    public void AddKept(Segment segment)
    {
        _spectraAfter?.Add(segment);
        var amplitude = (float)segment.PeakToPeak(_after.ScalpRows);
        _amplitudes[^1] = _amplitudes[^1] with { After = amplitude };

        var excerpt = _pending! with { After = Traces(segment, _rowsAfter) };
        _pending = null;
        var read = excerpt.Before.Zip(excerpt.After).Where(pair => pair.First.Length > 0);
        var change = read.Sum(pair => TensorPrimitives.Distance<float>(pair.First, pair.Second));
        if (_kept.Excerpt is null || (change, amplitude).CompareTo((_kept.Change, _kept.Amplitude)) > 0)
            _kept = (excerpt, change, amplitude);
    }

    /// <summary>It needs one kept segment or more.</summary>
    public CleaningPicture Picture(IReadOnlyList<ComponentMap> components)
    {
        RejectPending();
        return new CleaningPicture(
            _electrodes,
            _before.RateHz / _stride,
            _spectraBefore.Means,
            (_spectraAfter ?? _spectraBefore).Means,
            _amplitudes,
            _kept.Excerpt!,
            _rejected.Excerpt,
            components
        );
    }

    /// <summary>Of a dense cap, those that the cleaning concerns most, and an even spread of the others.</summary>
    private static string[] ChooseElectrodes(List<string> all, IReadOnlyList<string> interpolated)
    {
        var first = all.Where(ArtefactMeter.IsOnForehead).Take(2).Union(interpolated).Take(MostElectrodes / 2).ToList();
        var others = all.Except(first).ToList();
        var spread = EvenSpread.Indexes(others.Count, MostElectrodes - first.Count).Select(index => others[index]);
        return [.. all.Intersect(first.Concat(spread))];
    }

    private void RejectPending()
    {
        if (_pending is not null && _amplitudes[^1].Before >= _rejected.Amplitude)
            _rejected = (_pending, _amplitudes[^1].Before);
        _pending = null;
    }

    private float[][] Traces(Segment segment, int[] rows)
    {
        var length = Math.Min(segment.Samples, (int)(ExcerptSeconds * _before.RateHz)) / _stride;
        return Array.ConvertAll(rows, row => row < 0 ? [] : Thin(segment.Row(row), length));
    }

    private float[] Thin(ReadOnlySpan<double> samples, int length)
    {
        var trace = new float[length];
        for (var at = 0; at < length; at++)
            trace[at] = (float)samples[at * _stride];
        return trace;
    }
}
