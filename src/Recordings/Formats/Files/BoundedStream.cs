namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Guards a library that trusts its input. A read at the end throws, where the library would wait for more, and so does
/// reading the file far more often than any whole file needs, which is what a cycle of offsets leads to.
/// </summary>
internal sealed class BoundedStream(Stream source) : Stream
{
    private readonly long _length = source.Length;
    private long _readsLeft = 1_000_000 + 4 * source.Length;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => _length;

    public override long Position
    {
        get => source.Position;
        set => source.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (--_readsLeft < 0)
            throw new InvalidDataException("Its offsets run in a circle.");
        var read = source.Read(buffer);
        return read > 0 || buffer.IsEmpty ? read : throw new EndOfStreamException();
    }

    public override long Seek(long offset, SeekOrigin origin) => source.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
