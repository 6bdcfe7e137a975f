namespace AdhdEeg.Recordings.Formats;

internal static class StreamReading
{
    /// <summary>The next bytes. The caller has checked their number against a limit.</summary>
    public static byte[] ReadBytes(this Stream stream, int count)
    {
        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static byte[] ReadAt(this Stream stream, long position, int count)
    {
        // A stream in memory refuses a position beyond 2 GiB with another exception.
        if (position > stream.Length - count)
            throw new EndOfStreamException();
        stream.Position = position;
        return stream.ReadBytes(count);
    }
}
