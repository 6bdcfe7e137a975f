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
        var (old, current) = (
            before.ToDictionary(recording => recording.Path),
            after.ToDictionary(recording => recording.Path)
        );
        string[] Kept(Func<DatasetRecording, DatasetRecording, bool> differs) =>
            [
                .. after
                    .Where(now => old.TryGetValue(now.Path, out var then) && differs(then, now))
                    .Select(now => now.Path),
            ];
        return new DatasetChanges
        {
            Added = [.. current.Keys.Where(path => !old.ContainsKey(path))],
            Removed = [.. old.Keys.Where(path => !current.ContainsKey(path))],
            Changed = Kept((then, now) => !Keys(then).SetEquals(Keys(now))),
            Relabelled = Kept(
                (then, now) =>
                    then.Subject != now.Subject
                    || then.Diagnosis != now.Diagnosis
                    || !then.Columns.ToHashSet().SetEquals(now.Columns)
            ),
            Differing = Kept((then, now) => Keys(then).SetEquals(Keys(now)) && !Files(then).SetEquals(Files(now))),
        };
    }

    private static HashSet<string> Keys(DatasetRecording recording) => [.. recording.AllSets.Select(set => set.Key)];

    private static HashSet<string> Files(DatasetRecording recording) =>
        [.. recording.AllSets.SelectMany(set => set.Parts).Select(part => part.File)];
}
