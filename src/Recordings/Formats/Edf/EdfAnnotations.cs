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
        var clocks = new List<double>();
        var starts = new List<double>();
        for (long record = 0; record < header.Records; record++)
        {
            var lists = signals.SelectMany(signal => ListsOf(file, stream, header, record, signal)).ToList();
            var stored = record * header.RecordSeconds;
            var clock = lists is [(var onset, _, ["", ..]), ..] ? onset : (double?)null;
            if (
                record == 0
                || (header.Discontinuous && Math.Abs(clock - clocks[^1] - (stored - starts[^1]) ?? 0) > tolerance)
            )
            {
                clocks.Add(clock ?? 0);
                starts.Add(stored);
            }

            notes.AddRange(
                lists.SelectMany(list =>
                    list.Texts.Where(text => text != "").Select(text => new Annotation(list.Onset, list.Duration, text))
                )
            );
            ReaderLimits.CheckAnnotations(file, notes.Count + starts.Count);
        }

        double StoredTime(double clock)
        {
            var found = clocks.BinarySearch(clock);
            var stretch = found >= 0 ? found : Math.Max(0, ~found - 1);
            return Math.Min(
                starts[stretch] + clock - clocks[stretch],
                stretch + 1 < starts.Count ? starts[stretch + 1] : double.MaxValue
            );
        }

        return (
            [
                .. notes.Select(note => new Annotation(
                    StoredTime(note.OnsetSeconds),
                    Math.Max(0, StoredTime(note.OnsetSeconds + note.DurationSeconds) - StoredTime(note.OnsetSeconds)),
                    note.Text
                )),
            ],
            starts[1..]
        );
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
