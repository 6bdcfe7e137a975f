namespace AdhdEeg.Recordings.Formats;

/// <summary>The streams of a recording that lies in several files.</summary>
internal sealed class OpenFiles : IDisposable
{
    private readonly List<Stream> _streams = [];

    /// <summary>Keeps what <paramref name="read"/> opens for as long as the contents are open.</summary>
    public static FileContents Keep(Func<OpenFiles, FileContents> read)
    {
        var files = new OpenFiles();
        try
        {
            var contents = read(files);
            return contents with { Samples = new OwningReader(contents.Samples, files) };
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public Stream Open(InputFile file)
    {
        _streams.Add(file.Open());
        return _streams[^1];
    }

    public void Dispose() => _streams.ForEach(stream => stream.Dispose());
}
