using System.Globalization;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Resolution;

/// <summary>The column that <c>evaluate.order_by</c> names, which gives the order of recording.</summary>
public static class OrderColumn
{
    /// <summary>The value of <c>evaluate.order_by</c> that asks for the order of the subjects' names.</summary>
    public const string SubjectNames = "subject";

    /// <summary>The column's name, or null if the study names none.</summary>
    public static string? NameIn(EvaluateSettings settings) =>
        settings.OrderBy?.ToLowerInvariant() is { } name and not SubjectNames ? name : null;

    /// <summary>Each row's rank, from 1. Equal values share a rank, and a blank cell has none.</summary>
    /// <exception cref="StudyException">The cells have no order, or two.</exception>
    public static List<int?> Ranks(TableColumn column)
    {
        if (column.HoldsOnlyNumbers)
            return Rank(column.Numbers);

        var orders = DateColumn.Readings(column).Select(Rank).ToList();
        if (orders.Count > 0 && orders.TrueForAll(order => order.SequenceEqual(orders[0])))
            return orders[0];

        var odd = column.StrayText
            ?? column.Levels.FirstOrDefault(cell => !DateColumn.IsDate(cell))
            ?? column.Levels[0];
        var problem =
            orders.Count == 0
                ? $"has '{odd}', and must hold only numbers, or dates in one form"
                : "has dates that could start with the day or with the month";
        throw new StudyException(
            $"evaluate.order_by: the column {column.Name} {problem}. Write numbers, or dates as 2024-03-09."
        );
    }

    /// <summary>The cohort with ranks in place of that column's dates, so that the store never holds them.</summary>
    public static Cohort WithoutDates(Cohort cohort, EvaluateSettings settings)
    {
        if (NameIn(settings) is not { } name)
            return cohort;
        var column = new TableColumn(name, cohort.Recordings.Select(recording => recording.Columns));
        if (!DateColumn.HoldsAny(column))
            return cohort;

        CohortRecording WithRank(CohortRecording recording, int? rank)
        {
            var columns = recording.Columns.ToDictionary();
            if (rank is { } known)
                columns[name] = known.ToString(CultureInfo.InvariantCulture);
            return recording with { Columns = columns };
        }

        return cohort with
        {
            Recordings = [.. cohort.Recordings.Zip(Ranks(column), WithRank)],
        };
    }

    private static List<int?> Rank<T>(IReadOnlyList<T?> values)
        where T : struct
    {
        var ascending = values.OfType<T>().Distinct().Order().ToList();
        return [.. values.Select(value => value is { } known ? ascending.BinarySearch(known) + 1 : (int?)null)];
    }
}
