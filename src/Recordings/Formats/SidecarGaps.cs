namespace AdhdEeg.Recordings.Formats;

/// <summary>The gaps that a sidecar file adds to a recording of any format.</summary>
internal static class SidecarGaps
{
    /// <summary>The times of the source's markers that are called "boundary".</summary>
    public static IEnumerable<double> Of(RecordingSource source) =>
        (source.Annotations ?? [])
            .Where(note => note.Text.Equals("boundary", StringComparison.OrdinalIgnoreCase))
            .Select(note => note.OnsetSeconds);
}
