using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports;

/// <summary>Which columns of the labels table a report or an export may show. None shows a column of dates.</summary>
internal static class ShownColumns
{
    private const int MostCategories = 25;

    /// <summary>Whole numbers from here on that no two subjects share are taken for record numbers.</summary>
    private const double SmallestRecordNumber = 1000;

    /// <summary>Those that describe groups of subjects, and so can be summed up, and kept when anonymising.</summary>
    public static IEnumerable<TableColumn> Descriptive(ReportInput input) => All(input).Where(Describes);

    public static IEnumerable<TableColumn> ForExport(ReportInput input) =>
        input.Names.IsAnonymous ? Descriptive(input) : All(input);

    private static IEnumerable<TableColumn> All(ReportInput input) =>
        input.Participants.Columns.Where(column => !DateColumn.HoldsAny(column));

    /// <summary>Names, notes and record numbers belong to single subjects.</summary>
    private static bool Describes(TableColumn column)
    {
        var filled = column.Cells.Count(cell => cell is not null);
        if (!column.IsQuantity)
            return column.Levels.Count <= Math.Min(MostCategories, filled / 2);

        var areLargeAndWhole = column
            .Numbers.OfType<double>()
            .All(number => double.IsInteger(number) && number >= SmallestRecordNumber);
        return !areLargeAndWhole || column.Levels.Count < filled;
    }
}
