namespace AdhdEeg.Recordings;

/// <summary>An open recording, whose samples are read on demand. One thread uses it at a time.</summary>
public abstract class Recording : IDisposable
{
    /// <summary>Its channels, markers and warnings.</summary>
    public abstract RecordingHeader Header { get; }

    /// <summary>
    /// Reads <paramref name="count"/> samples from <paramref name="start"/> of channels that share one rate, one
    /// channel after another, in microvolts where the unit is known. Reading forwards in blocks costs time in
    /// proportion to length.
    /// </summary>
    /// <exception cref="InputException">The file is damaged there.</exception>
    public abstract void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination);

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Closes the recording's files.</summary>
    protected virtual void Dispose(bool disposing) { }
}
