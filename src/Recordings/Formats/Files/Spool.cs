using System.Buffers;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Makes unpacked or parsed samples seekable, so that any order of reading costs one pass over the source.
/// They stay in memory while they are few, and then move to a temporary file that goes with the spool.
/// </summary>
internal sealed class Spool : IDisposable
{
    internal const int MemoryBytes = 32 << 20;
    private Stream? _stream;

    public Spool(long expectedBytes = 0) =>
        _stream = expectedBytes > MemoryBytes ? CreateFile() : new RentedStream((int)expectedBytes);

    /// <summary>The next <paramref name="length"/> bytes of <paramref name="source"/>.</summary>
    public static Stream Copy(Stream source, long length)
    {
        using var spool = new Spool(length);
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 17);
        for (var left = length; left > 0; left -= buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            source.ReadExactly(block);
            spool.Append(block);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return spool.Finish();
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (
                _stream is RentedStream memory
                && memory.Length + bytes.Length is var needed
                && needed > memory.Capacity
            )
            {
                using (memory)
                    memory.WriteTo(_stream = needed > MemoryBytes ? CreateFile() : new RentedStream((int)needed));
            }

            _stream!.Write(bytes);
        }
        catch (IOException error) when (error is not ScratchSpaceException)
        {
            throw new ScratchSpaceException(error);
        }
    }

    /// <summary>Hands all that was appended to the caller, who disposes of it.</summary>
    public Stream Finish()
    {
        var stream = _stream!;
        _stream = null;
        stream.Position = 0;
        return stream;
    }

    public void Dispose() => _stream?.Dispose();

    private static FileStream CreateFile()
    {
        try
        {
            var path = Path.GetTempFileName();
            var windows = OperatingSystem.IsWindows();
            var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                windows ? FileOptions.DeleteOnClose : FileOptions.None
            );

            // Without a name, the file goes even if the process is killed.
            if (!windows)
                File.Delete(path);
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ScratchSpaceException(error);
        }
    }
}
