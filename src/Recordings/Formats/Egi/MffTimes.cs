using System.Xml.Linq;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The stretches of an MFF recording, which it calls epochs, and the events in them.</summary>
internal sealed class MffTimes
{
    private const double Microsecond = 1e-6;
    private const double Nanosecond = 1e-9;

    private readonly InputFile _folder;
    private readonly MffSignal _signal;
    private readonly Timeline _timeline = new();

    /// <summary>The seconds in the files' unit of time.</summary>
    private readonly double _unit = Microsecond;

    public MffTimes(InputFile folder, MffSignal signal)
    {
        _folder = folder;
        _signal = signal;
        var epochs = MffXml.Load(folder, "epochs.xml").All("epoch").ToList();
        if (epochs.Count > 0 && IsInNanoseconds(epochs[0]))
            _unit = Nanosecond;
        foreach (var epoch in epochs.Where(epoch => Field(epoch, "firstBlock") <= signal.BlockCount))
            _timeline.StartStretch(Field(epoch, "beginTime") * _unit, StartOf(epoch));
        if (_timeline.Stretches == 0)
            _timeline.StartStretch(0, 0);
    }

    public List<double> BreakSeconds => _timeline.BreakSeconds;

    /// <summary>The names of the folder's event tracks.</summary>
    public static IEnumerable<string> Tracks(InputFile folder) =>
        folder
            .SiblingNames()
            .Where(name => name.StartsWith("Events", StringComparison.OrdinalIgnoreCase))
            .Where(name => name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal);

    public static DateTimeOffset? Start(InputFile folder) => MffXml.Load(folder, "info.xml").Time("recordTime");

    /// <summary>The events of all tracks, by their codes.</summary>
    public List<Annotation> Events(List<string> warnings)
    {
        var start = Start(_folder);
        var events = new List<Annotation>();
        var unplaced = 0;
        foreach (var entry in Tracks(_folder).SelectMany(track => MffXml.Load(_folder, track).All("event")))
        {
            if (Place(entry, start) is { } placed)
                events.Add(placed);
            else
                unplaced++;
            ReaderLimits.CheckAnnotations(_folder, events.Count + unplaced);
        }

        if (unplaced > 0 && events.Count == 0)
            warnings.Add("None of its events lies within the recording. Check recordTime in its info.xml.");
        return events;
    }

    /// <summary>The segments that Net Station or its user rejected, as spans that are marked bad.</summary>
    public IEnumerable<Annotation> Rejected(IEnumerable<XElement> segments)
    {
        foreach (var segment in segments.Where(segment => segment.Attribute("status")?.Value == "bad"))
            if (segment.Number("beginTime") is { } begin && segment.Number("endTime") is { } end)
                yield return _timeline.Place(new Annotation(begin * _unit, (end - begin) * _unit, "BAD segment"));
    }

    private Annotation? Place(XElement entry, DateTimeOffset? start)
    {
        if (entry.Time("beginTime") - start is not { } onset)
            return null;
        var text = entry.Text("code") ?? entry.Text("label") ?? "event";
        var duration = (entry.Number("duration") ?? 0) * _unit;
        var placed = _timeline.Place(new Annotation(onset.TotalSeconds, duration, text));
        return placed.OnsetSeconds >= 0 && placed.OnsetSeconds <= _signal.Seconds ? placed : null;
    }

    /// <summary>Early versions count nanoseconds. The length of an epoch's samples shows the unit.</summary>
    private bool IsInNanoseconds(XElement epoch)
    {
        var seconds = _signal.StartOf((int)Field(epoch, "lastBlock")) - StartOf(epoch);
        var units = Field(epoch, "endTime") - Field(epoch, "beginTime");
        return seconds / units < Math.Sqrt(Microsecond * Nanosecond);
    }

    /// <summary>Blocks count from 1.</summary>
    private double StartOf(XElement epoch) => _signal.StartOf(Math.Max(0, (int)Field(epoch, "firstBlock") - 1));

    private double Field(XElement epoch, string name) =>
        epoch.Number(name) is >= 0 and var number
            ? number
            : throw _folder.Damaged($"an epoch in its epochs.xml has no valid {name}");
}
