namespace AdhdEeg.Studies.Identity;

/// <summary>
/// The corrections that change what a run stores. A run's id covers those that bear on its study, so the same command
/// starts afresh after a correction, and never mixes stored folds with new ones. A first revision is not listed.
/// </summary>
public static class Revisions
{
    public const string Permutations = "permutations";

    /// <summary>Add a line, or raise a number, whenever a learner would give other results for the same study.</summary>
    private static readonly Revision[] All =
    [
        // Its inner folds keep families whole.
        new("stack", 2, study => study.Model.Name == "stack" && study.Evaluate.GroupBy is not null),
        // Diagnoses are shuffled between families, or within sites.
        new(Permutations, 2, study => study.Evaluate is { GroupBy: not null, Permutations: > 0 }),
    ];

    /// <summary>The revisions that bear on any cell of a study, by name.</summary>
    public static IReadOnlyDictionary<string, int> Of(Study study)
    {
        var cells = Sweep.Cells(study);
        var bearing = All.Where(revision => cells.Any(cell => revision.BearsOn(cell.Study)));
        return new SortedDictionary<string, int>(
            bearing.ToDictionary(revision => revision.Name, revision => revision.Number),
            StringComparer.Ordinal
        );
    }

    private sealed record Revision(string Name, int Number, Func<Study, bool> BearsOn);
}
