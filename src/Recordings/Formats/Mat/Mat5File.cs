using System.Buffers.Binary;
using System.IO.Compression;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The variables of a Level 5 MAT file, which MATLAB writes for -v6 and -v7.</summary>
internal sealed class Mat5File(InputFile file, Stream stream, bool bigEndian)
{
    private const uint Matrix = 14;
    private const uint Compressed = 15;
    private long _metadataBytes;

    /// <summary>It holds only zlib's small state, which is freed with this object.</summary>
    private Unpacking? _paused;

    private sealed record Unpacking(long Variable, Stream Unpacked, long FilePosition, long UnpackedBytes);

    public InputFile File => file;

    public bool BigEndian => bigEndian;

    public MatStruct ReadVariables()
    {
        var names = new List<string>();
        var values = new List<MatValue>();
        Span<byte> tag = stackalloc byte[8];
        for (long position = MatFile.HeaderBytes, length = stream.Length; position < length; )
        {
            stream.Position = position;
            var read = stream.ReadAtLeast(tag, tag.Length, throwOnEndOfStream: false);
            if (names.Count > 0 && length - position <= tag.Length && !tag[..read].ContainsAnyExcept((byte)0))
                break;
            if (read < tag.Length)
                throw new EndOfStreamException();
            var type = Word(tag);
            var bytes = Word(tag[4..]);
            if (type is not (Matrix or Compressed))
                throw file.Damaged($"byte {position} does not start a variable");
            if (position + 8 + bytes > length)
                throw file.Truncated($"a variable needs {position + 8 + bytes} bytes, and the file has {length}");

            var (name, value) = type == Compressed ? ReadCompressed(position + 8, bytes) : ReadPlain(position);
            names.Add(name);
            values.Add(value);
            position += 8 + bytes;
        }

        return new MatStruct(names, field => [values[field]]);
    }

    /// <summary>Counts memory that is about to be taken for the file's structure.</summary>
    public void Charge(long bytes)
    {
        if ((_metadataBytes += bytes) > ReaderLimits.MetadataBytes)
            throw file.Fault(
                $"its structs, cells and text exceed the limit of {ReaderLimits.MetadataBytes >> 20} MiB. "
                    + "Save the recording alone."
            );
    }

    private (string, MatValue) ReadPlain(long start)
    {
        stream.Position = start;
        var cursor = new Mat5Cursor(file, stream, bigEndian);
        var parser = new Mat5Parser(this, cursor, (data, layout) =>
            new MatrixReader(() => stream, layout with { Offset = start + data.Start }, leaveOpen: true)
        );
        return parser.ReadArray(cursor.Next(long.MaxValue));
    }

    private (string, MatValue) ReadCompressed(long start, long packedBytes)
    {
        using var unpacked = Unpack(start);
        var cursor = new Mat5Cursor(file, unpacked, bigEndian);
        var variable = cursor.Next(long.MaxValue);
        ReaderLimits.CheckUnpacked(file, variable.Bytes, packedBytes);
        var isChecked = false;
        var result = new Mat5Parser(this, cursor, (data, layout) =>
            new MatrixReader(() => isChecked ? UnpackPart(start, data) : UnpackArray(start, variable, data), layout)
        ).ReadArray(variable);

        // A bare array is checked when it is read. Anything else has been used already, so its checksum is due now.
        if (result.Value is not MatNumbers || variable.Bytes <= 2 * Mat5Parser.InlineBytes)
        {
            cursor.SkipTo(variable.End);
            VerifyChecksum(unpacked);
            isChecked = true;
        }

        return result;
    }

    /// <summary>
    /// Goes on from the last part that was unpacked, if it can. Many trials, read in order, then cost one pass.
    /// </summary>
    private Stream UnpackPart(long start, Mat5Element data)
    {
        var place = _paused;
        _paused = null;
        if (place is null || place.Variable != start || place.UnpackedBytes > data.Start)
        {
            place?.Unpacked.Dispose();
            place = new Unpacking(start, Unpack(start), start, 0);
        }

        stream.Position = place.FilePosition;
        place.Unpacked.Skip(data.Start - place.UnpackedBytes);
        var samples = Spool.Copy(place.Unpacked, data.Bytes);
        _paused = place with { FilePosition = stream.Position, UnpackedBytes = data.End };
        return samples;
    }

    private Stream UnpackArray(long start, Mat5Element variable, Mat5Element data)
    {
        using var unpacked = Unpack(start);
        unpacked.Skip(data.Start);
        var samples = Spool.Copy(unpacked, data.Bytes);
        try
        {
            unpacked.Skip(variable.End - data.End);
            VerifyChecksum(unpacked);
            return samples;
        }
        catch
        {
            samples.Dispose();
            throw;
        }
    }

    /// <summary>zlib checks its sum on reaching the end, which at most seven bytes of padding precede.</summary>
    private static void VerifyChecksum(Stream unpacked)
    {
        if (unpacked.ReadAtLeast(stackalloc byte[8], 8, throwOnEndOfStream: false) == 8)
            throw new InvalidDataException("The data outruns its variable.");
    }

    private ZLibStream Unpack(long start)
    {
        stream.Position = start;
        return new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true);
    }

    private uint Word(ReadOnlySpan<byte> bytes) =>
        bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
}
