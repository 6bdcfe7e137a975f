using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports.Exports;

/// <summary>
/// An export's subjects.csv: each subject's class, their batch, and their cells of the labels table. A run's also has
/// their probability from every model.
/// </summary>
internal sealed class SubjectsTable
{
    private readonly Participants _participants;
    private readonly Naming _names;

    /// <summary>Each column's name, and how it gets the cell of a subject's index.</summary>
    private readonly List<(string Name, Func<int, object?> CellOf)> _columns = [];

    private SubjectsTable(RunPlan plan, Naming names)
    {
        _participants = plan.Participants;
        _names = names;

        var classes = plan.Run.Dataset.Classes;
        _columns.Add(("subject", NameOf));
        _columns.Add(("class", subject => classes.Of(Classes.From(_participants.Subjects[subject].IsAdhd))));
    }

    public string Header => Csv.Line(_columns.Select(column => column.Name));

    public static SubjectsTable OfRun(ReportInput input)
    {
        var table = new SubjectsTable(input.Plan, input.Names);
        table.AddProbabilities("probability", input.Summary.ScoredSubjects);
        table.AddBatches(input.Summary.Batches);
        var acrossBatches = input.Results.ScoredExamples(input.Results.BatchFolds());
        table.AddProbabilities("probability_across_batches", LabelledScore.BySubject(acrossBatches));
        foreach (var baseline in input.Summary.Baselines)
            table.AddProbabilities(Csv.ColumnName($"baseline {baseline.Name}"), baseline.MeanSubjects);
        foreach (var column in input.Columns)
            table.AddCells(column);
        return table;
    }

    public static SubjectsTable OfDataset(RunPlan plan, Naming names)
    {
        var table = new SubjectsTable(plan, names);
        table.AddBatches(plan.Batches is null ? null : ShownColumns.Batches(plan, plan.Batches, names.IsAnonymous));
        foreach (var column in ShownColumns.Of(plan, names.IsAnonymous))
            table.AddCells(column);
        return table;
    }

    /// <summary>Anonymised subjects are sorted as shown, since the order of their names would give them away.</summary>
    public IEnumerable<object?[]> Rows()
    {
        var subjects = _participants.DatasetSubjects.AsEnumerable();
        if (_names.IsAnonymous)
            subjects = subjects.OrderByName(NameOf);
        return subjects.Select(subject => _columns.Select(column => column.CellOf(subject)).ToArray());
    }

    private string NameOf(int subject) => _names.Subject(_participants.Subjects[subject].Name);

    private void AddBatches(BatchFindings? batches)
    {
        var batchOf = batches?.BySubject() ?? [];
        _columns.Add(("batch", subject => batchOf.GetValueOrDefault(_participants.Subjects[subject].Name)));
    }

    private void AddProbabilities(string name, LabelledScore[] scores)
    {
        var answered = scores.Where(score => !score.Unanswered);
        var bySubject = answered.ToDictionary(score => score.Subject, score => (double?)score.Probability);
        _columns.Add((name, subject => bySubject.GetValueOrDefault(subject)));
    }

    private void AddCells(TableColumn column)
    {
        var isTaken = _columns.Exists(other => other.Name == column.Name);
        var name = isTaken ? $"table_{column.Name}" : column.Name;

        // As text, a negative number would be guarded as a formula is.
        object? CellOf(int subject) =>
            column.Numbers[subject] is < 0 and var negative ? negative : column.Cells[subject];
        _columns.Add((name, CellOf));
    }
}
