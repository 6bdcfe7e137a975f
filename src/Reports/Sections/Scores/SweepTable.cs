using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Loading;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>A row for each cell of a sweep: the values of the swept settings, and then its scores and times.</summary>
internal static class SweepTable
{
    private const string Caption =
        "The sweep. Picking a cell by these test scores flatters it. "
        + "Shares are in percent, and times are for one fold.";

    public static Table Build(ReportInput input)
    {
        var cells = input.Plan.Cells;
        var sweptKeys = cells.SelectMany(cell => cell.Values.Keys).Distinct().ToList();

        List<string> header = [.. sweptKeys.Select(KeyTitle), $"Subjects (95{NoBreakSpace}%)", "AUC", "Examples"];
        if (input.Plan.HasPublished)
            header.Add("Published protocol");
        header.AddRange("Fit (s)", "Test (s)", "");

        return new Table(Caption, header, [.. cells.Select(cell => Row(input, cell, sweptKeys))]);
    }

    private static List<string> Row(ReportInput input, Cell cell, List<string> sweptKeys)
    {
        var scores = input.Summary.Cells[cell.Index];
        var bySubject = Find(scores, Protocols.SubjectWise, Score.Subjects);
        var byExample = Find(scores, Protocols.SubjectWise, Score.Examples);
        List<string> row =
        [
            .. sweptKeys.Select(key => SettingValue(cell.Study, key)),
            MetricsTable.AccuracyCell(bySubject),
            Fixed(bySubject.Auc, 3),
            MetricsTable.ShareCell(byExample.Accuracy),
        ];
        if (input.Plan.HasPublished)
            row.Add(MetricsTable.AccuracyCell(Find(scores, Protocols.Published, input.PublishedLevel)));

        var rank = cell.Index == input.Summary.Best.Index ? "best" : "";
        row.AddRange(Fixed(scores.FitSeconds, 1), Fixed(scores.ScoreSeconds, 2), bySubject.Trouble ?? rank);
        return row;
    }

    private static Score Find(CellScores scores, string protocol, string level) =>
        scores.Results.First(score => score.Protocol == protocol && score.Level == level);

    /// <summary>Such as "Learning rate" for train.learning_rate.</summary>
    private static string KeyTitle(string key) => Capitalise(key.Split('.')[^1].Replace('_', ' '));

    /// <summary>A setting that the cell's model ignores is shown as missing.</summary>
    private static string SettingValue(Study study, string key)
    {
        if (!IgnoredSettings.Uses(study, key))
            return Missing;
        var value = StudyKey.Named(key).Get(StudyJson.ToTree(study));
        return value?.ToString() ?? Missing;
    }
}
