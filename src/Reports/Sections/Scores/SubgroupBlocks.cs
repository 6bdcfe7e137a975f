using AdhdEeg.Evaluation.Subgroups;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>The subject-wise score of each subgroup, such as a sex, a site or an age band.</summary>
internal static class SubgroupBlocks
{
    public static IEnumerable<Block> Build(ReportInput input)
    {
        var subgroups = input.Subgroups;
        if (subgroups.Count == 0)
            yield break;

        yield return new Table(
            "Subject-wise scores by subgroup. Shares are in percent, and brackets hold 95 % intervals.",
            ["Subgroup", input.Labels.Adhd, input.Labels.Control, "Accuracy", "AUC", "Sensitivity", "Specificity"],
            [.. subgroups.Select(Row)]
        );

        var rows = subgroups.Select(each => AccuracyFigure.Row(Label(each), each.Score, Palette.Secondary)).ToList();
        var everyone = 100 * input.Summary.SubjectWise.Accuracy;
        yield return new Figure(
            Name: "subgroups",
            Title: "Accuracy by subgroup",
            Caption: "With 95 % intervals. Among so many, one may miss the dashed line by chance.",
            IntervalChart.Draw(rows, Axis.Between("Accuracy (%)", 0, 100), everyone, referenceLabel: "all subjects"),
            Csv.Text("subgroup,accuracy_percent,low_percent,high_percent", rows.Select(AccuracyFigure.CsvRow))
        );
    }

    private static string Label(SubgroupScore subgroup) => $"{Capitalise(subgroup.Column)}: {subgroup.Name}";

    private static string[] Row(SubgroupScore subgroup) =>
        [Label(subgroup), Number(subgroup.Adhd), Number(subgroup.Controls), .. MetricsTable.MainCells(subgroup.Score)];
}
