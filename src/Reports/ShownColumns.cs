using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports;

/// <summary>
/// Which columns of the labels table a report or an export may show. None shows dates, or the order of recording.
/// </summary>
internal static class ShownColumns
{
    private const int MostCategories = 25;

    /// <summary>
    /// A category's values describe groups if they have this many subjects on average, or are very few.
    /// </summary>
    private const int SubjectsPerCategory = 5;

    private const int FewCategories = 4;

    /// <summary>Whole numbers from here on that few subjects share are taken for record numbers.</summary>
    private const double SmallestRecordNumber = 1000;

    public static IEnumerable<TableColumn> Of(RunPlan plan, bool anonymise) =>
        anonymise ? Descriptive(plan) : All(plan);

    /// <summary>The batches, numbered if they take their names from a column that must not be shown.</summary>
    public static BatchFindings Batches(RunPlan plan, BatchFindings batches, bool anonymise)
    {
        var isSafe = !anonymise || batches.Column is null || Descriptive(plan).Any(each => each.Name == batches.Column);
        return isSafe ? batches : batches with { Groups = Batch.Numbered(batches.Groups) };
    }

    public static IEnumerable<TableColumn> All(RunPlan plan)
    {
        var order = OrderColumn.NameIn(plan.Run.Study.Evaluate);
        return plan.Participants.Columns.Where(column => column.Name != order && !DateColumn.HoldsAny(column));
    }

    /// <summary>Those that describe groups of subjects, and so can be summed up, and kept when anonymising.</summary>
    public static IEnumerable<TableColumn> Descriptive(RunPlan plan) => All(plan).Where(Describes);

    /// <summary>Names, notes and record numbers belong to single subjects or families.</summary>
    private static bool Describes(TableColumn column)
    {
        var filled = column.Cells.Count(cell => cell is not null);
        var values = column.Levels.Count;
        var areMostlyShared = 2 * values <= filled;
        if (!column.IsQuantity)
            return areMostlyShared && values <= Math.Clamp(filled / SubjectsPerCategory, FewCategories, MostCategories);

        var numbers = column.Numbers.OfType<double>();
        var areLargeAndWhole = numbers.All(number => double.IsInteger(number) && number >= SmallestRecordNumber);
        return !areLargeAndWhole || values * SubjectsPerCategory <= filled;
    }
}
