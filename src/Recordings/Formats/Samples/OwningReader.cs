namespace AdhdEeg.Recordings.Formats;

/// <summary>A reader together with the open file that it reads from.</summary>
internal sealed class OwningReader(ISampleReader reader, IDisposable file) : ISampleReader
{
    /// <summary>Opens a file for <paramref name="read"/>, and keeps it open for as long as the contents are.</summary>
    public static FileContents Keep(InputFile file, Func<Stream, FileContents> read)
    {
        var stream = file.Open();
        try
        {
            var contents = read(stream);
            return contents with { Samples = new OwningReader(contents.Samples, stream) };
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination) =>
        reader.Read(channels, start, count, destination);

    public void Dispose()
    {
        reader.Dispose();
        file.Dispose();
    }
}
