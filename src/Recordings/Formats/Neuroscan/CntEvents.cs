using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads the event table that follows a Neuroscan file's samples.</summary>
internal sealed class CntEvents
{
    private const int TableHeaderBytes = 9;

    // What the upper four bits of an event's fourth byte can say.
    private const int DcCorrection = 0xB;
    private const int RejectionStart = 0xC;
    private const int RejectionEnd = 0xD;
    private const int Pause = 0xE;

    /// <summary>The size of an event, by the table's type.</summary>
    private static readonly Dictionary<int, int> EventBytes = new()
    {
        [1] = 8,
        [2] = 19,
        [3] = 19,
    };

    private readonly double _rateHz;
    private double? _rejectedFrom;

    private CntEvents(double rateHz) => _rateHz = rateHz;

    public List<Annotation> Annotations { get; } = [];

    public List<double> BreakSeconds { get; } = [];

    /// <summary>Null if the file has no whole table.</summary>
    /// <param name="file">The file.</param>
    /// <param name="stream">Its contents.</param>
    /// <param name="header">Its header.</param>
    /// <param name="rowBytes">The size of one sample of all channels.</param>
    public static CntEvents? Read(InputFile file, Stream stream, CntHeader header, int rowBytes)
    {
        var room = stream.Length - header.EventTable - TableHeaderBytes;
        if (header.EventTable < header.Bytes || room < 0)
            return null;
        var table = stream.ReadAt(header.EventTable, TableHeaderBytes);
        var type = table[0];
        var tableBytes = ReadUInt32LittleEndian(table.AsSpan(1));
        if (!EventBytes.TryGetValue(type, out var eventBytes) || tableBytes > room)
            return null;
        ReaderLimits.CheckAnnotations(file, tableBytes / eventBytes);

        var events = new CntEvents(header.RateHz);
        for (var left = tableBytes / eventBytes; left > 0; left--)
        {
            // The third type, for long files, counts samples. The others give a position in the file.
            var entry = stream.ReadBytes(eventBytes);
            long place = ReadUInt32LittleEndian(entry.AsSpan(4));
            events.Add(entry, samplesBefore: type == 3 ? place : (place - header.Bytes) / rowBytes);
        }

        events.EndRejection((double)(header.EventTable - header.Bytes) / rowBytes / header.RateHz);
        return events;
    }

    /// <param name="entry">The event's bytes.</param>
    /// <param name="samplesBefore">The samples that had been written, of which the event belongs to the last.</param>
    private void Add(byte[] entry, long samplesBefore)
    {
        var boundary = samplesBefore / _rateHz;
        var onset = Math.Max(0, samplesBefore - 1) / _rateHz;
        if (TextOf(entry) is { } text)
            Annotations.Add(new Annotation(onset, 0, text));
        switch (entry[3] >> 4)
        {
            case Pause or DcCorrection:
                Annotations.Add(new Annotation(boundary, 0, "boundary"));
                BreakSeconds.Add(boundary);
                break;
            case RejectionStart:
                _rejectedFrom ??= onset;
                break;
            case RejectionEnd:
                EndRejection(boundary);
                break;
        }
    }

    private static string? TextOf(byte[] entry)
    {
        var stimulus = ReadUInt16LittleEndian(entry);
        var functionKey = entry[2];
        var buttons = entry[3] & 0xF;
        if (stimulus != 0)
            return $"{stimulus}";
        if (buttons != 0)
            return $"Response {buttons}";
        return functionKey != 0 ? $"Key {functionKey}" : null;
    }

    private void EndRejection(double seconds)
    {
        if (_rejectedFrom is { } from && seconds > from)
            Annotations.Add(new Annotation(from, seconds - from, "BAD rejected"));
        _rejectedFrom = null;
    }
}
