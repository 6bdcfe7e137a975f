using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections.Cohort;
using AdhdEeg.Reports.Sections.Scores;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections;

/// <summary>Whether the cohort was recorded in batches, and how the model scores within and across them.</summary>
internal static class BatchSection
{
    public static IEnumerable<Block> Build(ReportInput input)
    {
        if (input.Results.Audit is not { } audit)
            return [];
        var blocks = OfCohort(audit, input.Labels, input.Names.Subject);
        return input.Summary.BatchScores is { } scores ? blocks.Concat(OfScores(scores, input.Labels)) : blocks;
    }

    /// <summary>What can be said before any training.</summary>
    /// <param name="nameOf">What to call a subject.</param>
    public static IEnumerable<Block> OfCohort(CohortAudit audit, ClassLabels labels, Func<string, string> nameOf)
    {
        yield return new Paragraph(BatchWording.Describe(audit.Batches));
        if (audit.Picture is not { } picture)
            yield break;

        var figures = new BatchFigures(audit.Batches, picture, labels);
        yield return figures.Map(nameOf);
        yield return figures.Distances();
    }

    private static IEnumerable<Block> OfScores(BatchScores scores, ClassLabels labels)
    {
        yield return new Table(
            "Each batch's scores. A subject-wise model was trained on other children, some of the same batch. "
                + "The model to which a batch is unseen was trained on the other batches alone. "
                + "Accuracy is in percent, and brackets hold 95 % intervals.",
            ["Batch", labels.Adhd, labels.Control, "Subject-wise", "AUC", "Unseen", "AUC"],
            [.. scores.ByBatch.Select(Row)]
        );
        if (scores.AucWithin is null)
            yield break;
        yield return new Paragraph(
            $"Within batches, the subject-wise AUC is {AucWithInterval(scores.AucWithin, scores.AucWithinInterval)}. "
                + "That counts only pairs from one batch, as the AUC across batches does. "
                + "It can still be too high, if a batch's classes were recorded at different times."
        );
    }

    private static string[] Row(BatchScore batch)
    {
        var across = batch.AcrossBatches;
        return
        [
            batch.Name,
            Number(batch.Adhd),
            Number(batch.Controls),
            MetricsTable.AccuracyCell(batch.SubjectWise),
            AucWithInterval(batch.SubjectWise.Auc, batch.SubjectWise.AucInterval),
            across is null ? "skipped" : MetricsTable.AccuracyCell(across),
            AucWithInterval(across?.Auc, across?.AucInterval),
        ];
    }
}
