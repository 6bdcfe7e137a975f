using System.Buffers.Binary;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The tag of a data element, and where its data lies in the variable.</summary>
internal readonly record struct Mat5Element(uint Type, long Start, long Bytes, long Next)
{
    public long End => Start + Bytes;
}

/// <summary>
/// Steps forwards through one variable of a MAT v5 file. What is skipped is unpacked only if something after it is
/// read.
/// </summary>
internal sealed class Mat5Cursor(InputFile file, Stream stream, bool bigEndian)
{
    private long _consumed;

    public long Position { get; set; }

    /// <summary>Reads a tag, whose element must end by <paramref name="end"/>, and moves past the element.</summary>
    public Mat5Element Next(long end)
    {
        if (Position + 8 > end)
            throw file.Damaged("a variable lacks one of its parts");
        var start = Position;
        var word = ReadWord(Position);

        // Up to four bytes of data can share the tag, which then holds their count in its upper half.
        var small = word >> 16 != 0;
        long bytes = small ? word >> 16 : ReadWord(start + 4);
        var element = small
            ? new Mat5Element(word & 0xFFFF, start + 4, bytes, start + 8)
            : new Mat5Element(word, start + 8, bytes, start + 8 + ((bytes + 7) & ~7L));
        if (element.End > Math.Min(end, element.Next))
            throw file.Damaged("a part of a variable is larger than the whole");
        Position = element.Next;
        return element;
    }

    public void Read(long position, Span<byte> destination)
    {
        SkipTo(position);
        stream.ReadExactly(destination);
        _consumed += destination.Length;
    }

    public void SkipTo(long position)
    {
        if (position > _consumed)
            stream.Skip(position - _consumed);
        _consumed = position;
    }

    private uint ReadWord(long position)
    {
        Span<byte> word = stackalloc byte[4];
        Read(position, word);
        return bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(word) : BinaryPrimitives.ReadUInt32LittleEndian(word);
    }
}
