namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads a file's numbers as they are stored, before any scaling.</summary>
internal interface ISampleReader : IDisposable
{
    /// <summary>
    /// As <see cref="Recording.Read"/>, with the arguments already checked and channels counted as the file counts
    /// them.
    /// </summary>
    void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination);
}
