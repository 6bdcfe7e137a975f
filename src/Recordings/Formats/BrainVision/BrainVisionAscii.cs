using System.Runtime.InteropServices;
using System.Text;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Parses a BrainVision data file of text. One line may hold a whole channel, so it is read a word at a time.
/// </summary>
internal sealed class BrainVisionAscii(InputFile file, bool decimalComma, int skipLines, int skipColumns)
{
    private const int MaxWordBytes = 256;

    /// <summary>The numbers as doubles, in the file's own order, and how many each channel has.</summary>
    public (Stream Numbers, long Samples) Parse(int channels, bool multiplexed)
    {
        using var spool = new Spool();
        using var text = TextDecoding.OpenNarrow(file);
        var pending = new List<double>();
        var width = 0L;
        var rows = 0L;
        var commaSeparates = !decimalComma && !ShowsDecimalCommas();
        for (var line = 1; ReadLine(text, line, commaSeparates, pending, spool) is { } count; line++)
        {
            if (count == 0)
                continue;
            if (rows++ == 0)
                width = multiplexed ? channels : count;
            if (count != width)
                throw file.Damaged($"line {line} has {count} numbers, not {width}");
        }

        if (!multiplexed && rows != channels)
            throw file.Damaged($"it has {rows} lines of numbers for {channels} channels");
        spool.Append(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pending)));
        return (spool.Finish(), multiplexed ? rows : width);
    }

    /// <summary>
    /// Where blanks already separate the numbers, a comma between digits is a decimal one, whatever the header says.
    /// </summary>
    private bool ShowsDecimalCommas()
    {
        using var text = TextDecoding.OpenNarrow(file);
        var start = new byte[1 << 14];
        var words = Encoding
            .Latin1.GetString(start, 0, text.ReadAtLeast(start, start.Length, throwOnEndOfStream: false))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Skip(skipLines)
            .Select(line => line.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries))
            .Where(line => line.Length > 1)
            .SelectMany(line => line)
            .ToList();
        return words.Count > 0 && !words.Exists(word => word.EndsWith(',') || word.Count(letter => letter == ',') > 1);
    }

    /// <summary>
    /// How many numbers the next line has, or null at the end. Names before the first number are passed over.
    /// </summary>
    private long? ReadLine(Stream text, int line, bool commaSeparates, List<double> pending, Spool spool)
    {
        Span<byte> word = stackalloc byte[MaxWordBytes];
        var length = 0;
        var words = 0L;
        var count = 0L;
        for (var first = true; ; first = false)
        {
            var next = text.ReadByte();
            if (next is not (-1 or ' ' or '\t' or '\r' or '\n' or ';') && !(commaSeparates && next == ','))
            {
                if (length == MaxWordBytes)
                    throw file.Damaged($"line {line} is not a row of numbers");
                word[length++] = (byte)next;
                continue;
            }

            if (length > 0 && line > skipLines && words++ >= skipColumns)
            {
                if (Numbers.TryParseSample(word[..length], out var sample))
                {
                    Add(sample, pending, spool);
                    count++;
                }
                else if (count > 0)
                {
                    throw file.Damaged($"line {line} has text among its numbers");
                }
            }

            length = 0;
            if (next == -1)
                return first ? null : count;
            if (next is '\n' or '\r' && !first)
                return count;
        }
    }

    private static void Add(double sample, List<double> pending, Spool spool)
    {
        pending.Add(sample);
        if (pending.Count < 8192)
            return;
        spool.Append(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pending)));
        pending.Clear();
    }
}
