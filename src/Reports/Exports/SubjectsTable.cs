using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports.Exports;

/// <summary>
/// An export's subjects.csv: each subject's probability from every model, their batch, and their cells of the labels
/// table.
/// </summary>
internal sealed class SubjectsTable
{
    private readonly ReportInput _input;

    /// <summary>Each column's name, and how it gets the cell of a subject's index.</summary>
    private readonly List<(string Name, Func<int, object?> CellOf)> _columns = [];

    public SubjectsTable(ReportInput input)
    {
        _input = input;
        var subjects = input.Participants.Subjects;
        var batchOf = input.Summary.Batches?.BySubject() ?? [];

        _columns.Add(("subject", NameOf));
        _columns.Add(("class", subject => input.ClassName(subjects[subject].IsAdhd)));
        AddProbabilities("probability", input.Summary.ScoredSubjects);
        _columns.Add(("batch", subject => batchOf.GetValueOrDefault(subjects[subject].Name)));
        var acrossBatches = input.Results.ScoredExamples(input.Results.BatchFolds());
        AddProbabilities("probability_across_batches", LabelledScore.BySubject(acrossBatches));
        foreach (var baseline in input.Summary.Baselines)
            AddProbabilities(Csv.ColumnName($"baseline {baseline.Name}"), baseline.MeanSubjects);
        foreach (var column in input.Columns)
            AddCells(column);
    }

    public string Header => Csv.Line(_columns.Select(column => column.Name));

    /// <summary>Anonymised subjects are sorted as shown, since the order of their names would give them away.</summary>
    public IEnumerable<object?[]> Rows()
    {
        var subjects = _input.Participants.DatasetSubjects.AsEnumerable();
        if (_input.Names.IsAnonymous)
            subjects = subjects.OrderByName(NameOf);
        return subjects.Select(subject => _columns.Select(column => column.CellOf(subject)).ToArray());
    }

    private string NameOf(int subject) => _input.Names.Subject(_input.Participants.Subjects[subject].Name);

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
