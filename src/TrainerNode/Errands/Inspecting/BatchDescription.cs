using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Recordings.Cohorts;
using static System.FormattableString;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>What <c>inspect</c> says of a cohort's batches.</summary>
internal static class BatchDescription
{
    public static IEnumerable<string> Lines(CohortAudit audit, ClassLabels classes)
    {
        var batches = audit.Batches;
        List<string> lines = ["", BatchWording.Describe(batches)];
        if (batches.Groups.Count > 0)
            lines.AddRange("", Table(batches, classes));

        var hasSomethingToShow = batches.Groups.Count > 0 || batches.Drifts;
        if (hasSomethingToShow && audit.Picture is { } picture)
            lines.AddRange(["", .. new BatchSketch(batches, picture).Lines()]);
        return lines;
    }

    private static string Table(BatchFindings batches, ClassLabels classes)
    {
        List<string[]> rows =
        [
            ["batch", classes.Adhd, classes.Control, "first", "last"],
        ];
        foreach (var (index, batch) in batches.Groups.Index())
        {
            var name = batches.Column is null ? batch.Name : $"{BatchSketch.LetterOf(index)}: {batch.Name}";
            var sizes = new[] { batch.Adhd, batch.Controls }.Select(size => Invariant($"{size}"));
            rows.Add([name, .. sizes, batch.Subjects[0], batch.Subjects[^1]]);
        }

        return ReplyText.Table(rows);
    }
}
