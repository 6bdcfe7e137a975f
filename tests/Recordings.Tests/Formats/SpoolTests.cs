using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Tests.Formats;

public class SpoolTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(100_001)]
    [InlineData(Spool.MemoryBytes)]
    [InlineData(Spool.MemoryBytes + 1)]
    public void What_is_appended_reads_back_however_it_grows(int length)
    {
        var bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        using var spool = new Spool();
        for (var at = 0; at < length; at += 999)
            spool.Append(bytes.AsSpan(at, Math.Min(999, length - at)));
        using var stream = spool.Finish();
        var read = new byte[stream.Length];
        stream.ReadExactly(read);
        Assert.True(bytes.AsSpan().SequenceEqual(read));
        Assert.Equal(length > Spool.MemoryBytes, stream is FileStream);
    }
}
