using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// A format's revision is raised when the same bytes yield other samples, names, markers or gaps. It goes into the
/// hash, so nothing stale is served. Where a header shows whether a change touches its file, other files stay behind.
/// </summary>
internal static class Revisions
{
    /// <summary>That of a format which has never been corrected.</summary>
    public const int First = 1;

    /// <summary>Tells EEG from a device's other columns, and reads more kinds of clock.</summary>
    public const int Tables = 2;

    /// <summary>Tells EEG from time and trigger columns, and reads trials.</summary>
    public const int Mat = 2;

    /// <summary>Reads BioSemi's Status channel, drops padding, and names the holders of caps.</summary>
    public const int Edf = 2;

    /// <summary>The second has gaps between segments, and what <see cref="IsCompletedAnew"/> describes.</summary>
    public static int OfBrainVision(BrainVisionReader header, RecordingSource source, Func<bool> isRenamed) =>
        header.IsSegmented || IsCompletedAnew(header.Labels, source, isRenamed) ? 2 : First;

    /// <summary>The second rounds a nearly whole rate, and has what <see cref="IsCompletedAnew"/> describes.</summary>
    public static int OfEeglab(MatStruct dataset, RecordingSource source, Func<bool> isRenamed)
    {
        var rateHz = dataset["srate"].Number ?? 0;
        var isNearlyWhole = !double.IsInteger(rateHz) && Math.Abs(rateHz - Math.Round(rateHz)) < 1e-5 * rateHz;
        var names = (dataset["chanlocs"] as MatStruct)?.Column("labels") ?? [];
        List<string> labels = [.. names.Select(name => name.Text?.Trim()).OfType<string>()];
        return isNearlyWhole || IsCompletedAnew(labels, source, isRenamed) ? 2 : First;
    }

    /// <summary>
    /// Whether the recording has what the first revision of every format passed over: labels that number a cap's
    /// holders or are like RAW_TP9, names that are given in place of its own, or a gap in a sidecar's markers.
    /// </summary>
    private static bool IsCompletedAnew(List<string> labels, RecordingSource source, Func<bool> isRenamed)
    {
        var given = source.Labels ?? [];
        var names = labels.Count > 0 ? labels : given;
        if (NumbersHolders(names) || names.Any(name => name.Contains("RAW", StringComparison.OrdinalIgnoreCase)))
            return true;
        if (SidecarGaps.Of(source).Any())
            return true;
        return labels.Count > 0 && given.Count > 0 && isRenamed();
    }

    /// <summary>A3 is at no electrode, so it shows a numbered cap even where few of its holders are there.</summary>
    private static bool NumbersHolders(IReadOnlyList<string> labels) =>
        labels.Any(new NumberedCap(labels).IsHolder) || labels.Any(label => ElectrodeNames.Stem(label) == "A3");
}
