using System.Text.Json;

namespace AdhdEeg.Studies;

/// <summary>The limit on a sweep's cells. A few short lists multiply to more than any machine can hold.</summary>
public static class SweepLimit
{
    public const int MostCells = 10_000;

    /// <summary>
    /// Counts the cells without making them, so one that two grids share counts twice. The count can pass what a
    /// long holds.
    /// </summary>
    public static double CountCells(Study study) => Math.Max(1, study.Grid.Sum(CountCombinations));

    /// <exception cref="StudyException">The study has too many cells.</exception>
    public static void Require(Study study)
    {
        var cells = CountCells(study);
        if (cells <= MostCells)
            return;

        var longest = study.Grid.MaxBy(CountCombinations)!.OrderByDescending(list => list.Value.Count);
        var advice = longest.FirstOrDefault() is { Value.Count: > 1 } list
            ? $"List fewer values ({list.Key} has {Prose.Number(list.Value.Count)})"
            : "Give fewer [[grid]] tables";
        throw new StudyException(
            $"The sweep has {Prose.Number(cells)} cells, and the limit is {Prose.Number(MostCells)}. "
                + $"{advice}, or split it into several runs."
        );
    }

    private static double CountCombinations(IReadOnlyDictionary<string, IReadOnlyList<JsonElement>> grid) =>
        grid.Values.Aggregate(1.0, (product, values) => product * values.Count);
}
