using AdhdEeg.Recordings;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Resolution;

/// <summary>Checks the columns of the labels table that the keys of <c>[evaluate]</c> name.</summary>
public static class NamedColumns
{
    /// <summary>The most batches or subgroups that a column may have. Each batch costs a fit.</summary>
    public const int MostLevels = 50;

    /// <param name="rows">Each recording's cells of the labels table.</param>
    /// <exception cref="StudyException">The cohort has no such column, or it does not suit its key.</exception>
    public static void Check(EvaluateSettings settings, IEnumerable<IReadOnlyDictionary<string, string>> rows)
    {
        var columns = TableColumn.All([.. rows]);
        if (settings.GroupBy is { } groups)
            Find("evaluate.group_by", groups, columns);
        if (settings.BatchBy is { } batches)
            RequireFewLevels("evaluate.batch_by", Find("evaluate.batch_by", batches, columns));
        if (OrderColumn.NameIn(settings) is { } order)
            OrderColumn.Ranks(Find("evaluate.order_by", order, columns));
        foreach (var outcome in settings.Outcomes)
            CheckOutcome(Find("evaluate.outcomes", outcome, columns));
        foreach (var request in settings.Subgroups.Select(SubgroupRequest.Parse))
            CheckSubgroups(request, Find("evaluate.subgroups", request.Column, columns));
    }

    private static TableColumn Find(string key, string name, List<TableColumn> columns)
    {
        if (columns.Find(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
            return found;
        var advice =
            columns.Count > 0
                ? Choices.Advice(name, columns.Select(column => column.Name))
                : "Name a table that has it with cohort.labels.";
        throw new StudyException($"{key}: the cohort has no column {name}. {advice}");
    }

    private static void CheckOutcome(TableColumn column)
    {
        RequireShowable("evaluate.outcomes", column);
        if (!column.IsQuantity)
            RequireFewLevels("evaluate.outcomes", column);
    }

    private static void CheckSubgroups(SubgroupRequest request, TableColumn column)
    {
        RequireShowable("evaluate.subgroups", column);
        if (request.Edges.Count > 0 && !column.HoldsOnlyNumbers)
        {
            throw new StudyException(
                $"evaluate.subgroups: the column {column.Name} holds text, so it cannot be cut into bands. "
                    + "Name it without numbers, or correct the table."
            );
        }

        if (request.Edges.Count == 0 && !column.IsQuantity)
            RequireFewLevels("evaluate.subgroups", column);
    }

    private static void RequireShowable(string key, TableColumn column)
    {
        var start = $"{key}: the column {column.Name}";
        if (DateColumn.HoldsAny(column))
            throw new StudyException($"{start} holds dates, which no report shows. Leave it out.");

        // One such cell would turn a number into dozens of categories.
        if (column.StrayText is { } cell)
            throw new StudyException($"{start} has '{cell}' among its numbers. Correct or empty it.");
    }

    private static void RequireFewLevels(string key, TableColumn column)
    {
        if (column.Levels.Count <= MostLevels)
            return;
        throw new StudyException(
            $"{key}: the column {column.Name} has {column.Levels.Count} different values, "
                + $"and the limit is {MostLevels}. Name a column with fewer."
        );
    }
}
