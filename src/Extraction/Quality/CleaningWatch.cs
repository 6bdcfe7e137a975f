using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Extraction.Quality;

/// <summary>
/// Two places in a pipeline, before and after its cleaning. Steps read the segments to be fitted, so nothing is
/// recorded until <see cref="Start"/> says that the last pass comes.
/// </summary>
internal sealed class CleaningWatch
{
    private SegmentStream? _before;
    private SegmentStream? _after;
    private QualityRecorder? _recorder;
    private ArtefactMeter? _meter;

    public SegmentStream Before(SegmentStream segments)
    {
        _before = segments;
        return segments.Through(segment => _meter?.Add(segment)).Through(segment => _recorder?.AddCut(segment));
    }

    public SegmentStream After(SegmentStream segments)
    {
        _after = segments;
        return segments.Through(segment => _recorder?.AddKept(segment));
    }

    /// <param name="interpolated">Electrodes that are drawn, however many there are to choose from.</param>
    public (ArtefactMeter Meter, QualityRecorder Recorder) Start(
        PrepareSettings prepare,
        IReadOnlyList<string> interpolated
    )
    {
        _meter = new ArtefactMeter(_before!, prepare);
        _recorder = new QualityRecorder(_before!, _after!, prepare, interpolated);
        return (_meter, _recorder);
    }
}
