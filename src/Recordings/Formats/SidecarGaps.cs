namespace AdhdEeg.Recordings.Formats;

/// <summary>The gaps that a sidecar file adds to a recording of any format.</summary>
internal static class SidecarGaps
{
    /// <summary>The times of the source's markers that are called "boundary".</summary>
    public static IEnumerable<double> Of(RecordingSource source) =>
        (source.Annotations ?? [])
            .Where(note => note.Text.Equals("boundary", StringComparison.OrdinalIgnoreCase))
            .Select(note => note.OnsetSeconds);

    /// <summary>A sidecar often repeats the file's own gaps, rounded otherwise. Those count once.</summary>
    public static FileContents AddTo(FileContents contents, RecordingSource source)
    {
        var own = contents.BreakSeconds.Order().ToList();
        var sampleSeconds = 1 / contents.Channels.Max(channel => channel.RateHz) ?? 0;

        bool IsKnown(double time)
        {
            var found = own.BinarySearch(time - sampleSeconds);
            var next = found >= 0 ? found : ~found;
            return next < own.Count && own[next] <= time + sampleSeconds;
        }

        return contents with
        {
            BreakSeconds = [.. own, .. Of(source).Where(time => !IsKnown(time))],
        };
    }
}
