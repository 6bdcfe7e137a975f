namespace AdhdEeg.Store.Datasets;

/// <summary>How a version of a dataset differs from the one before, by the recordings' paths.</summary>
public sealed record DatasetChanges
{
    public IReadOnlyList<string> Added { get; init; } = [];

    /// <summary>Recordings whose files or settings changed.</summary>
    public IReadOnlyList<string> Changed { get; init; } = [];

    public IReadOnlyList<string> Removed { get; init; } = [];

    /// <summary>Recordings whose subject, class or other columns changed.</summary>
    public IReadOnlyList<string> Relabelled { get; init; } = [];

    /// <summary>Recordings whose files and settings are the same, yet whose recomputed arrays are not.</summary>
    public IReadOnlyList<string> Differing { get; init; } = [];

    public static DatasetChanges Between(IReadOnlyList<DatasetRecording> before, IReadOnlyList<DatasetRecording> after)
    {
        var old = before.ToDictionary(recording => recording.Path);
        var current = after.ToDictionary(recording => recording.Path);
        var inBoth = current.Keys.Where(old.ContainsKey).ToList();
        return new DatasetChanges
        {
            Added = [.. current.Keys.Except(inBoth)],
            Removed = [.. old.Keys.Except(inBoth)],
            Changed = inBoth.FindAll(path => !SameKeys(old[path], current[path])),
            Relabelled = inBoth.FindAll(path => !SameLabels(old[path], current[path])),
            Differing = inBoth.FindAll(path =>
                SameKeys(old[path], current[path]) && !SameFiles(old[path], current[path])
            ),
        };
    }

    private static bool SameLabels(DatasetRecording old, DatasetRecording current) =>
        old.Subject == current.Subject
        && old.Diagnosis == current.Diagnosis
        && old.Columns.ToHashSet().SetEquals(current.Columns);

    private static bool SameKeys(DatasetRecording old, DatasetRecording current) => Keys(old).SetEquals(Keys(current));

    private static bool SameFiles(DatasetRecording old, DatasetRecording current) =>
        Files(old).SetEquals(Files(current));

    private static HashSet<string> Keys(DatasetRecording recording) => [.. recording.AllSets.Select(set => set.Key)];

    private static HashSet<string> Files(DatasetRecording recording) =>
        [.. recording.AllSets.SelectMany(set => set.Parts).Select(part => part.File)];
}
