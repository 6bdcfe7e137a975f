namespace AdhdEeg.Studies.Identity;

/// <summary>
/// The corrections that change what a run stores. A run's id covers those that bear on its study, so the same command
/// starts afresh after a correction, and never mixes stored folds with new ones. A first revision is not listed.
/// </summary>
public static class Revisions
{
    public const string Permutations = "permutations";

    /// <summary>Revision 2 shuffles diagnoses between families, or within sites, where there are groups.</summary>
    private const int PermutationsRevision = 2;

    /// <summary>The revisions that bear on any cell of a study, by name. A model's is in its descriptor.</summary>
    public static IReadOnlyDictionary<string, int> Of(Study study)
    {
        var revisions = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var cell in Sweep.Cells(study))
        {
            var model = cell.Study.Model.Descriptor;
            if (model.Revision > 1 && model.RevisionBearsOn(cell.Study))
                revisions[model.Name] = model.Revision;
        }

        if (study.Evaluate is { GroupBy: not null, Permutations: > 0 })
            revisions[Permutations] = PermutationsRevision;
        return revisions;
    }
}
