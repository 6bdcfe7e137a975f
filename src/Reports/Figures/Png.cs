using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace AdhdEeg.Reports.Figures;

/// <summary>Writes indexed-colour PNG files, so a pixel's index is its stored level and its colour is that of the map.</summary>
internal static class Png
{
    private const byte IndexedColour = 3;
    private const byte FilterUp = 2;

    /// <summary>Encodes rows of <paramref name="width"/> levels, the top row first.</summary>
    public static byte[] Encode(ReadOnlySpan<byte> levels, int width, ColourMap colours)
    {
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, 8, IndexedColour, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], levels.Length / width);

        using var file = new MemoryStream();
        file.Write([0x89, (byte)'P', (byte)'N', (byte)'G', 0x0d, 0x0a, 0x1a, 0x0a]);
        WriteChunk(file, "IHDR"u8, header);
        WriteChunk(file, "PLTE"u8, colours.Rgb);
        WriteChunk(file, "IDAT"u8, Compress(levels, width));
        WriteChunk(file, "IEND"u8, []);
        return file.ToArray();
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
                    row[1 + x] = (byte)(levels[start + x] - (start == 0 ? 0 : levels[start + x - width]));
                zlib.Write(row);
            }
        }

        return packed.ToArray();
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, data.Length);
        file.Write(number);
        file.Write(type);
        file.Write(data);
        var crc = new Crc32();
        crc.Append(type);
        crc.Append(data);
        BinaryPrimitives.WriteUInt32BigEndian(number, crc.GetCurrentHashAsUInt32());
        file.Write(number);
    }
}
