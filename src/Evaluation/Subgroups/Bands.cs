using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Evaluation.Subgroups;

/// <summary>The subjects who share a value, or a band of values.</summary>
/// <param name="Subjects">Their indexes among the column's cells.</param>
public sealed record Subgroup(string Name, IReadOnlySet<int> Subjects);

/// <summary>Divides subjects into subgroups by one column.</summary>
public static class Bands
{
    /// <summary>A number with more values than this is cut into thirds, unless the study gives the edges.</summary>
    private const int MostValuesKeptApart = 4;

    /// <summary>Whether a column is a number with many values, unlike a sex that is coded 1 and 2.</summary>
    public static bool AreNeededFor(TableColumn column) =>
        column.IsQuantity && column.Levels.Count > MostValuesKeptApart;

    /// <summary>The subgroups that have anyone, and lastly any subjects whose cell is blank.</summary>
    /// <param name="edges">Where to cut a number, ascending. A band includes its lower edge.</param>
    public static List<Subgroup> Of(TableColumn column, IReadOnlyList<double> edges)
    {
        if (edges.Count == 0 && AreNeededFor(column))
            edges = Thirds(column);
        var subgroups = edges.Count > 0 ? Cut(column, edges) : ByCategory(column);
        var blank = new Subgroup(TableColumn.NotGiven, Where(column.Cells, cell => cell is null));
        return [.. subgroups.Append(blank).Where(subgroup => subgroup.Subjects.Count > 0)];
    }

    private static List<double> Thirds(TableColumn column)
    {
        var ascending = column.Numbers.OfType<double>().Order().ToList();
        double[] edges = [ascending[ascending.Count / 3], ascending[2 * ascending.Count / 3]];

        // Where most subjects have the lowest value, they are set against the rest.
        return [.. edges.Select(edge => edge > ascending[0] ? edge : ascending.Find(value => value > edge)).Distinct()];
    }

    private static IEnumerable<Subgroup> ByCategory(TableColumn column) =>
        column.Levels.Select(level => new Subgroup(level, Where(column.Categories, category => category == level)));

    private static IEnumerable<Subgroup> Cut(TableColumn column, IReadOnlyList<double> edges)
    {
        var numbers = column.Numbers;
        yield return new Subgroup($"under {Prose.Number(edges[0])}", Where(numbers, number => number < edges[0]));
        foreach (var (low, high) in edges.Zip(edges.Skip(1)))
        {
            var name = $"{Prose.Number(low)} to under {Prose.Number(high)}";
            yield return new Subgroup(name, Where(numbers, number => number >= low && number < high));
        }

        yield return new Subgroup($"{Prose.Number(edges[^1])} and over", Where(numbers, number => number >= edges[^1]));
    }

    private static HashSet<int> Where<T>(IReadOnlyList<T> cells, Func<T, bool> belongs) =>
        [.. Enumerable.Range(0, cells.Count).Where(subject => belongs(cells[subject]))];
}
