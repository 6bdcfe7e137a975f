using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Settings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Studies.Resolution;

/// <summary>The bytes that a recording will take in the store, known before any is written.</summary>
/// <remarks>
/// A survey does not show where markers and gaps lie, nor which segments will be rejected. Those only take segments
/// away, so they make this an overestimate. The files' headers, of about 300 bytes a part, are not counted.
/// </remarks>
public static class BuildSize
{
    /// <summary>Keeps a quotient that is whole but for rounding, such as 3.3 / 1.1, from losing a segment.</summary>
    private const double Tolerance = 1e-9;

    // The quality page's picture of a cleaning, as measured: a few seconds of traces of some of the electrodes,
    // and each segment's amplitudes.
    private const int MostPicturedElectrodes = 21;
    private const int PictureBytesPerElectrode = 17_000;
    private const int PictureBytesPerSegment = 100;

    /// <summary>Its prepared parts: each segment with its start, and a picture of any cleaning.</summary>
    public static long Prepared(RecordingSurvey survey, Study study, Preparation preparation)
    {
        var (segments, size) = Cut(survey, study.Prepare, preparation);
        var signal = segments * (size.SignalBytes + sizeof(double));
        if (UncleanedSignal.IsPreparedBy(study.Prepare))
            return signal;

        var pictured = Math.Min(preparation.Electrodes.Count, MostPicturedElectrodes);
        return signal + pictured * PictureBytesPerElectrode + segments * PictureBytesPerSegment;
    }

    /// <summary>The parts that one extractor makes of it.</summary>
    public static long Arrays(string extractor, RecordingSurvey survey, Study study, Preparation preparation)
    {
        var (segments, size) = Cut(survey, study.Prepare, preparation);
        return segments * ExtractorTable.Named(extractor).BytesPerSegment(study.Extract, size);
    }

    private static (long Segments, SegmentSize Size) Cut(
        RecordingSurvey survey,
        PrepareSettings prepare,
        Preparation preparation
    )
    {
        var rateHz = preparation.RateHz ?? NativeRateHz(survey, preparation);
        var samples = (long)Math.Max(1, Math.Round(prepare.SegmentSeconds * rateHz));

        // Resampling rounds a length up.
        var samplesInSpan = (long)Math.Ceiling(SpanSeconds(survey, prepare) * rateHz);
        var segments = CountSegments(consecutive: samplesInSpan / samples, prepare);
        return (segments, new SegmentSize(preparation.Electrodes, samples));
    }

    /// <summary>A recording that keeps its own rate has that of its fastest electrode.</summary>
    private static double NativeRateHz(RecordingSurvey survey, Preparation preparation) =>
        Suitability
            .Scalp(survey)
            .Where(surveyed => preparation.Electrodes.Contains(surveyed.Channel.Name))
            .Select(surveyed => surveyed.Channel.RateHz)
            .DefaultIfEmpty(survey.RateHz)
            .Max();

    /// <summary>The longest that the span can be, which is with any markers at the recording's two ends.</summary>
    private static double SpanSeconds(RecordingSurvey survey, PrepareSettings prepare)
    {
        var from = prepare.FromSeconds ?? 0;
        var to = Math.Min(survey.Seconds, prepare.ToSeconds ?? survey.Seconds);
        return Math.Max(0, to - from);
    }

    /// <param name="consecutive">How many segments fit in the span, one after another.</param>
    private static long CountSegments(long consecutive, PrepareSettings prepare)
    {
        if (consecutive == 0)
            return 0;

        var segments = prepare.RandomSegments ?? consecutive;
        if (prepare.MaxSegments is { } most)
            segments = Math.Min(segments, most);
        if (prepare.SameSeconds is { } sameSeconds)
            segments = Math.Min(segments, (long)(sameSeconds / prepare.SegmentSeconds + Tolerance));
        return segments;
    }
}
