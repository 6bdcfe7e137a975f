using System.Buffers;

namespace AdhdEeg.Recordings.Formats;

internal static class StreamSkipping
{
    /// <summary>Moves forwards, by reading where the stream cannot seek.</summary>
    public static void Skip(this Stream stream, long bytes)
    {
        if (stream.CanSeek)
        {
            stream.Position += bytes;
            return;
        }

        var buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        for (; bytes > 0; bytes -= buffer.Length)
            stream.ReadExactly(buffer, 0, (int)Math.Min(bytes, buffer.Length));
        ArrayPool<byte>.Shared.Return(buffer);
    }
}
