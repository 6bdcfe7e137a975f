using System.IO.Compression;
using System.IO.Hashing;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Reads a zip entry and checks its length and CRC, which <see cref="ZipArchive"/> does not. It owns the archive.
/// </summary>
internal sealed class CheckedEntryStream(ZipArchive archive, ZipArchiveEntry entry) : ForwardStream
{
    private readonly Stream _source = entry.Open();
    private readonly Crc32 _crc = new();

    public override long Length => entry.Length;

    public override int Read(Span<byte> buffer)
    {
        var wanted = (int)Math.Min(buffer.Length, Length - BytesRead);
        if (wanted <= 0)
            return 0;
        var read = _source.Read(buffer[..wanted]);
        if (read == 0)
            throw new EndOfStreamException();
        _crc.Append(buffer[..read]);
        BytesRead += read;
        return BytesRead < Length || _crc.GetCurrentHashAsUInt32() == entry.Crc32
            ? read
            : throw new InvalidDataException("The checksum is wrong.");
    }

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
