using AdhdEeg.Evaluation.Subgroups;
using AdhdEeg.Reports.Document;
using AdhdEeg.Studies.Resolution;
using MathNet.Numerics.Statistics;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Cohort;

/// <summary>The first table of a clinical paper: the analysed subjects' characteristics, by class.</summary>
internal sealed class ParticipantsTable
{
    private static readonly string[] Leading = ["age", "sex", "gender"];

    private readonly ReportInput _input;

    /// <summary>The subjects of each column of the table: each class, and then all.</summary>
    private readonly List<int>[] _groups;

    private ParticipantsTable(ReportInput input)
    {
        _input = input;
        var all = input.Participants.DatasetSubjects.ToList();
        bool IsAdhd(int subject) => input.Participants.Subjects[subject].IsAdhd;
        _groups = [all.FindAll(IsAdhd), all.FindAll(subject => !IsAdhd(subject)), all];
    }

    public static Table Build(ReportInput input) =>
        new(
            "The participants. A number has its mean (SD) and range, and a category its count (share of the class).",
            ["", input.Labels.Adhd, input.Labels.Control, "All"],
            [.. new ParticipantsTable(input).Rows()]
        );

    private static string Summarise(List<double> values)
    {
        if (values.Count == 0)
            return Missing;
        var decimals = values.Max(Math.Abs) < 10 ? 2 : 1;
        var range = $"{Number(Math.Round(values.Min(), decimals))} to {Number(Math.Round(values.Max(), decimals))}";
        return $"{Fixed(values.Mean(), decimals)} ({Fixed(values.StandardDeviation(), decimals)}), {range}";
    }

    private IEnumerable<string[]> Rows()
    {
        yield return ["Subjects", .. _groups.Select(group => Number(group.Count))];
        var columns = ShownColumns.Descriptive(_input.Plan).OrderByDescending(column => Leading.Contains(column.Name));
        foreach (var row in columns.SelectMany(RowsOf))
            yield return row;

        var participants = _input.Participants;
        double? Seconds(int subject) =>
            participants
                .Subjects[subject]
                .Recordings.Sum(recording => participants.Recordings[recording].Survey.Seconds);
        yield return NumberRow("Recorded time (s)", Seconds);
    }

    private IEnumerable<string[]> RowsOf(TableColumn column)
    {
        var name = Capitalise(column.Name);
        var isSummarised = Bands.AreNeededFor(column);
        if (isSummarised)
            yield return NumberRow(name, subject => column.Numbers[subject]);
        foreach (var level in isSummarised ? [] : column.Levels)
            yield return CountRow($"{name}: {level}", subject => column.Categories[subject] == level);
        if (column.Cells.Contains(null))
            yield return CountRow($"{name}: {TableColumn.NotGiven}", subject => column.Cells[subject] is null);
    }

    private string[] NumberRow(string name, Func<int, double?> valueOf) =>
        [name, .. _groups.Select(group => Summarise([.. group.Select(valueOf).OfType<double>()]))];

    private string[] CountRow(string name, Func<int, bool> counts)
    {
        string Cell(List<int> group)
        {
            var count = group.Count(counts);
            return $"{Number(count)} ({Percent((double)count / group.Count)})";
        }

        return [name, .. _groups.Select(Cell)];
    }
}
