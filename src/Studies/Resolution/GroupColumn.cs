using AdhdEeg.Recordings;

namespace AdhdEeg.Studies.Resolution;

/// <summary>The column of the labels table that <c>evaluate.group_by</c> names.</summary>
public static class GroupColumn
{
    /// <param name="study">The study.</param>
    /// <param name="rows">Each recording's cells of the labels table.</param>
    /// <exception cref="StudyException">The cohort has no such column.</exception>
    public static void Check(Study study, IEnumerable<IReadOnlyDictionary<string, string>> rows)
    {
        if (study.Evaluate.GroupBy is not { } column)
            return;
        var columns = rows.SelectMany(row => row.Keys).Distinct().ToList();
        if (columns.Contains(column.ToLowerInvariant()))
            return;
        var advice =
            columns.Count > 0 ? Choices.Advice(column, columns) : "Name a table that has it with cohort.labels.";
        throw new StudyException($"evaluate.group_by: the cohort has no column {column}. {advice}");
    }
}
