using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace AdhdEeg.Reports.Tests.Harness;

/// <summary>An indexed-colour picture, read by the PNG specification with none of the encoder's code.</summary>
/// <param name="Rows">Each pixel's index, from the top row down.</param>
/// <param name="Palette">Red, green and blue for each index.</param>
internal sealed record DecodedPng(byte[][] Rows, byte[] Palette)
{
    public static DecodedPng Decode(byte[] file)
    {
        Assert.Equal("89504E470D0A1A0A", Convert.ToHexString(file, 0, 8));
        var chunks = ReadChunks(file.AsSpan(8));
        Assert.Equal(["IHDR", "PLTE", "IDAT", "IEND"], chunks.Keys.Where(type => type != "tRNS"));

        var header = chunks["IHDR"];
        var width = BinaryPrimitives.ReadInt32BigEndian(header);
        var height = BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(4));
        Assert.Equal([8, 3, 0, 0, 0], header[8..]);
        return new DecodedPng(ReadRows(chunks["IDAT"], width, height), chunks["PLTE"]);
    }

    private static OrderedDictionary<string, byte[]> ReadChunks(ReadOnlySpan<byte> rest)
    {
        var chunks = new OrderedDictionary<string, byte[]>();
        while (!rest.IsEmpty)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(rest);
            var typeAndData = rest.Slice(4, 4 + length);
            Assert.Equal(Crc(typeAndData), BinaryPrimitives.ReadUInt32BigEndian(rest[(8 + length)..]));
            chunks.Add(Encoding.ASCII.GetString(typeAndData[..4]), typeAndData[4..].ToArray());
            rest = rest[(12 + length)..];
        }

        return chunks;
    }

    private static byte[][] ReadRows(byte[] compressed, int width, int height)
    {
        const int filterUp = 2;
        using var stream = new ZLibStream(new MemoryStream(compressed), CompressionMode.Decompress);
        var rows = new byte[height][];
        var above = new byte[width];
        for (var y = 0; y < height; y++)
        {
            Assert.Equal(filterUp, stream.ReadByte());
            rows[y] = new byte[width];
            stream.ReadExactly(rows[y]);
            for (var x = 0; x < width; x++)
                rows[y][x] += above[x];
            above = rows[y];
        }

        Assert.Equal(-1, stream.ReadByte());
        return rows;
    }

    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var value in bytes)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
                crc = (crc & 1) == 1 ? 0xedb88320 ^ (crc >> 1) : crc >> 1;
        }

        return ~crc;
    }
}
