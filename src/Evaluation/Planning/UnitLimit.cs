using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>
/// The limit on a run's units, since the coordinator and every trainer hold them all. It counts those that settings
/// multiply. The others, such as the baselines and the folds across batches, are a few dozen at most.
/// </summary>
internal static class UnitLimit
{
    public const int MostUnits = 250_000;

    /// <summary>Counts the units without making them.</summary>
    /// <param name="study">It is within the <see cref="SweepLimit"/>.</param>
    /// <exception cref="StudyException">The run would have too many.</exception>
    public static void Require(Study study, Dataset dataset)
    {
        var settings = study.Evaluate;
        var protocols = new Protocols(new Participants(dataset, groupBy: settings.GroupBy), study);
        var cells = (long)SweepLimit.CountCells(study);
        var innerFolds = settings.Nested && cells > 1 ? settings.InnerFolds : 0;
        var publishedFolds = settings.Protocols.Contains(Protocols.Published) ? protocols.PublishedFolds : 0;
        var unitsOfCell = (long)protocols.Repeats * protocols.Folds * (1 + innerFolds) + publishedFolds;
        var units = cells * unitsOfCell + settings.Permutations;
        if (units <= MostUnits)
            return;

        (string Name, long Count)[] factors =
        [
            ("the sweep's cells", cells),
            ("evaluate.repeats", protocols.Repeats),
            (protocols.LeavesOneOut ? "the folds of evaluate.split" : "evaluate.folds", protocols.Folds),
            ("evaluate.inner_folds", innerFolds),
            ("evaluate.published.folds", publishedFolds),
            ("evaluate.permutations", settings.Permutations),
        ];
        var toLower = factors.Where(each => each.Count > 1).Select(each => $"{each.Name} ({Number(each.Count)})");
        throw new StudyException(
            $"The run would have {Number(units)} units, and the limit is {Number(MostUnits)}. "
                + $"Lower {string.Join(" or ", toLower)}."
        );
    }
}
