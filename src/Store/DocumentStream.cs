using System.Text;

namespace AdhdEeg.Store;

/// <summary>
/// Passes a JSON object on to a file as it is serialised, with <c>formatVersion</c> as its first key. A large manifest
/// is never whole in memory.
/// </summary>
internal sealed class DocumentStream(StagedFile file) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <summary>
    /// The serialiser writes only after a whole value, so its first bytes show whether the object is empty.
    /// </summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (file.Length > 0)
        {
            file.Append(buffer.ToArray());
            return;
        }

        if (buffer.Length < 2 || buffer[0] != '{')
            throw new ArgumentException("A stored document is a JSON object.", nameof(buffer));
        var separator = buffer[1] == '}' ? "" : ",";
        var opening = Encoding.UTF8.GetBytes($"{{\"formatVersion\":{StoreJson.FormatVersion}{separator}");
        byte[] bytes = [.. opening, .. buffer[1..]];
        file.Append(bytes);
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
