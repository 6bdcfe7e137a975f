using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace AdhdEeg.Reports.Figures;

/// <summary>
/// Writes indexed-colour PNG files (https://www.w3.org/TR/png/). A pixel's index is its level, and the file's palette
/// is the colour map.
/// </summary>
internal static class Png
{
    private const byte BitDepth = 8;
    private const byte IndexedColour = 3;
    private const byte FilterUp = 2;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0d, 0x0a, 0x1a, 0x0a];

    /// <summary>Encodes rows of <paramref name="width"/> levels, the top row first.</summary>
    /// <param name="zeroIsClear">Whether level 0 is transparent.</param>
    public static byte[] Encode(ReadOnlySpan<byte> levels, int width, ColourMap colours, bool zeroIsClear = false)
    {
        using var file = new MemoryStream();
        file.Write(Signature);
        WriteChunk(file, "IHDR"u8, Header(width, height: levels.Length / width));
        WriteChunk(file, "PLTE"u8, colours.Rgb);
        if (zeroIsClear)
            WriteChunk(file, "tRNS"u8, [0]);
        WriteChunk(file, "IDAT"u8, Compress(levels, width));
        WriteChunk(file, "IEND"u8, []);
        return file.ToArray();
    }

    /// <summary>The last three bytes stay zero: deflate, the standard filters, and no interlacing.</summary>
    private static byte[] Header(int width, int height)
    {
        var header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        header[8] = BitDepth;
        header[9] = IndexedColour;
        return header;
    }

    /// <summary>Each row goes as its difference from the row above, which is small in a smooth picture.</summary>
    private static byte[] Compress(ReadOnlySpan<byte> levels, int width)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            var row = new byte[1 + width];
            row[0] = FilterUp;
            for (var start = 0; start < levels.Length; start += width)
            {
                for (var x = 0; x < width; x++)
                {
                    var above = start == 0 ? 0 : levels[start + x - width];
                    row[1 + x] = (byte)(levels[start + x] - above);
                }

                zlib.Write(row);
            }
        }

        return packed.ToArray();
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        var crc = new Crc32();
        crc.Append(type);
        crc.Append(data);

        WriteBigEndian(file, (uint)data.Length);
        file.Write(type);
        file.Write(data);
        WriteBigEndian(file, crc.GetCurrentHashAsUInt32());
    }

    private static void WriteBigEndian(Stream file, uint number)
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        file.Write(bytes);
    }
}
