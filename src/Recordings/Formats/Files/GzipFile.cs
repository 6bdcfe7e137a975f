using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace AdhdEeg.Recordings.Formats;

/// <summary>What a .gz file unpacks to (RFC 1952).</summary>
internal sealed class GzipFile : InputFile
{
    public const string Ending = ".gz";
    private const int TrailerBytes = 8;

    private readonly InputFile _packed;
    private long? _length;

    private GzipFile(InputFile packed)
        : base(packed.Path) => _packed = packed;

    /// <summary>It costs one pass, since the file states its length only modulo 4 GiB.</summary>
    public override long Length => _length ??= Measure();

    public override bool IsEmpty
    {
        get
        {
            using var stream = OpenForwards();
            return stream.ReadByte() < 0;
        }
    }

    public override InputFile Stored => _packed;

    public static bool HasEnding(string name) => name.EndsWith(Ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>The contents of a file whose name ends in .gz, and any other file as it is.</summary>
    public static InputFile Unpack(InputFile file)
    {
        if (!HasEnding(file.Name) || file is GzipFile || file.IsEmpty)
            return file;
        using var stream = file.OpenForwards();
        return stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B
            ? new GzipFile(file)
            : throw file.Fault("it is not packed with gzip. If it is already unpacked, take .gz off its name.");
    }

    public override Stream Open()
    {
        using var source = OpenForwards();
        return Spool.Copy(source, Length);
    }

    public override Stream OpenForwards() => new Unpacking(this);

    public override IEnumerable<string> SiblingNames() => _packed.SiblingNames();

    protected override InputFile? FindSibling(string name) =>
        (_packed.Sibling(name) ?? _packed.Sibling(name + Ending)) is { } sibling ? Unpack(sibling) : null;

    private long Measure()
    {
        using var stream = OpenForwards();
        stream.CopyTo(Stream.Null);
        return stream.Position;
    }

    /// <summary>
    /// <see cref="GZipStream"/> ends quietly where a file was cut short. A whole file ends in the checksum and the
    /// length of its last member, which is usually its only one.
    /// </summary>
    private bool IsWhole(long unpackedBytes)
    {
        if (_packed.Length < TrailerBytes)
            return false;
        Span<byte> trailer = stackalloc byte[TrailerBytes];
        using (var packed = _packed.OpenForwards())
        {
            packed.Skip(_packed.Length - TrailerBytes);
            packed.ReadExactly(trailer);
        }

        var memberBytes = BinaryPrimitives.ReadUInt32LittleEndian(trailer[4..]);
        if (memberBytes == (uint)unpackedBytes)
            return true;
        if (memberBytes > unpackedBytes)
            return false;

        using var unpacked = new GZipStream(_packed.OpenForwards(), CompressionMode.Decompress);
        unpacked.Skip(unpackedBytes - memberBytes);
        var checksum = new Crc32();
        checksum.Append(unpacked);
        return checksum.GetCurrentHashAsUInt32() == BinaryPrimitives.ReadUInt32LittleEndian(trailer);
    }

    /// <summary>One pass, which stops at the limit for unpacked files.</summary>
    private sealed class Unpacking(GzipFile file) : ForwardStream
    {
        private readonly GZipStream _source = new(file._packed.OpenForwards(), CompressionMode.Decompress);
        private readonly long _packedBytes = file._packed.Length;

        public override int Read(Span<byte> buffer)
        {
            var read = _source.Read(buffer);
            BytesRead += read;
            ReaderLimits.CheckUnpacked(file, BytesRead, _packedBytes);
            var isFirstEnd = read == 0 && !buffer.IsEmpty && file._length is null;
            if (isFirstEnd)
                file._length = file.IsWhole(BytesRead) ? BytesRead : throw new EndOfStreamException();
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                _source.Dispose();
            base.Dispose(disposing);
        }
    }
}
