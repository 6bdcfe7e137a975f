using System.IO.Compression;
using System.IO.Hashing;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Reads a zip entry and checks its length and CRC, which <see cref="ZipArchive"/> does not. It owns the archive.
/// </summary>
internal sealed class CheckedEntryStream(ZipArchive archive, ZipArchiveEntry entry) : Stream
{
    private readonly Stream _source = entry.Open();
    private readonly Crc32 _crc = new();
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => entry.Length;

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var wanted = (int)Math.Min(buffer.Length, Length - _position);
        if (wanted <= 0)
            return 0;
        var read = _source.Read(buffer[..wanted]);
        if (read == 0)
            throw new EndOfStreamException();
        _crc.Append(buffer[..read]);
        _position += read;
        return _position < Length || _crc.GetCurrentHashAsUInt32() == entry.Crc32
            ? read
            : throw new InvalidDataException("The checksum is wrong.");
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _source.Dispose();
            archive.Dispose();
        }

        base.Dispose(disposing);
    }
}
