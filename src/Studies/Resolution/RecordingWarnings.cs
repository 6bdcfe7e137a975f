namespace AdhdEeg.Studies.Resolution;

/// <summary>Turns the warnings of single recordings into a cohort's.</summary>
public static class RecordingWarnings
{
    private const int MostPathsNamed = 4;

    /// <summary>Each warning once, after the recordings that have it.</summary>
    public static IEnumerable<string> Gather(IEnumerable<(string Path, IReadOnlyList<string> Warnings)> recordings)
    {
        var pairs = recordings.SelectMany(
            recording => recording.Warnings,
            (recording, warning) => (recording.Path, warning)
        );
        var pathsByWarning = pairs.GroupBy(pair => pair.warning, pair => pair.Path);
        return pathsByWarning.Select(paths => $"{SomePaths(paths)}: {paths.Key}");
    }

    internal static string SomePaths(IEnumerable<string> all)
    {
        var paths = all.ToList();
        var more = paths.Count > MostPathsNamed ? $" and {paths.Count - MostPathsNamed} more" : "";
        return string.Join(", ", paths.Take(MostPathsNamed)) + more;
    }
}
