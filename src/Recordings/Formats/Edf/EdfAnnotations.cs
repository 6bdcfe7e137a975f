namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Reads EDF+'s time-stamped annotation lists. The first of each record says when the record starts, which shows the
/// gaps.
/// </summary>
internal static class EdfAnnotations
{
    private const char Separator = '\u0014';
    private const char DurationMark = '\u0015';

    public static (List<Annotation> Annotations, List<double> Breaks) Read(
        InputFile file,
        Stream stream,
        EdfHeader header
    )
    {
        var signals = header.Signals.Where(signal => signal.HoldsAnnotations).ToList();
        if (signals.Count == 0)
            return ([], []);
        var tolerance =
            0.5
            * header.RecordSeconds
            / header.Signals.Where(signal => !signal.HoldsAnnotations).Max(signal => signal.RecordSamples);
        var notes = new List<Annotation>();
        var timeline = new Timeline();
        for (long record = 0; record < header.Records; record++)
        {
            var lists = signals.SelectMany(signal => ListsOf(file, stream, header, record, signal)).ToList();
            var stored = record * header.RecordSeconds;
            var clock = lists is [(var onset, _, ["", ..]), ..] ? onset : (double?)null;
            if (
                record == 0
                || (header.Discontinuous && Math.Abs(clock - stored - timeline.LeadSeconds ?? 0) > tolerance)
            )
                timeline.StartStretch(clock ?? 0, stored);

            notes.AddRange(
                lists.SelectMany(list =>
                    list.Texts.Where(text => text != "").Select(text => new Annotation(list.Onset, list.Duration, text))
                )
            );
            ReaderLimits.CheckAnnotations(file, notes.Count + timeline.Stretches);
        }

        return (notes.ConvertAll(timeline.Place), timeline.BreakSeconds);
    }

    private static IEnumerable<(double Onset, double Duration, string[] Texts)> ListsOf(
        InputFile file,
        Stream stream,
        EdfHeader header,
        long record,
        EdfSignal signal
    )
    {
        var size = (long)signal.RecordSamples * header.Encoding.Bytes;
        if (size > ReaderLimits.HeaderBytes)
            throw file.Fault(
                $"its annotations take more than the limit of {ReaderLimits.HeaderBytes} bytes a record. "
                    + "Export it with shorter records."
            );
        var bytes = new byte[size];
        stream.Position = header.Bytes + record * header.RecordBytes + signal.Offset;
        stream.ReadExactly(bytes);
        foreach (
            var list in TextDecoding
                .DecodeNarrow(bytes.AsSpan().TrimEnd((byte)0))
                .Split('\0', StringSplitOptions.RemoveEmptyEntries)
        )
        {
            var parts = list.Split(Separator);
            var times = parts[0].Split(DurationMark);
            if (Numbers.Parse(times[0]) is { } onset)
                yield return (onset, Numbers.Parse(times.ElementAtOrDefault(1)) ?? 0, parts[1..]);
        }
    }
}
