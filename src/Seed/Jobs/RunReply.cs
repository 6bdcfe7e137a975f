using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Jobs;

/// <summary>A finished run, as text and as the JSON whose keys are promised.</summary>
internal sealed class RunReply(RunSummary summary)
{
    private static readonly string[] Header =
    [
        "",
        "level",
        "n",
        "accuracy (95 % interval)",
        "majority",
        "AUC",
        "sensitivity",
        "specificity",
    ];

    private string ReportPath => summary.Stored.Folder.Store.PathOf(summary.Stored.Folder.ReportName);

    /// <param name="summary">The run.</param>
    /// <param name="warnings">What its job found wrong with the request.</param>
    public static JobOutcome Of(RunSummary summary, IEnumerable<string> warnings)
    {
        var outcome = new RunReply(summary);
        var testCohort = summary.Run.TestDataset;
        List<string> all =
        [
            .. warnings,
            .. testCohort is null ? [] : ReplyText.WarningsOf(testCohort).Select(warning => $"Test cohort: {warning}"),
        ];
        return new JobOutcome(testCohort?.Excluded.Count > 0 ? 3 : 0, outcome.Text(), ReplyText.Json(outcome.Json(all)))
        {
            Warnings = all,
        };
    }

    private static string[] Row(string name, Score score) =>
        [
            name,
            score.Level,
            Invariant($"{score.N}"),
            ReplyText.Accuracy(score),
            ReplyText.Percent(score.MajorityRate),
            ReplyText.Auc(score.Auc),
            ReplyText.Percent(score.Sensitivity),
            ReplyText.Percent(score.Specificity),
        ];

    private string Text()
    {
        string?[] lines =
        [
            $"Run {summary.Run.Id}: {summary.Best.Name} on {summary.Run.Dataset.Name}",
            HeadlineText(),
            .. summary.Caveats.OnData(),
            "",
            ScoresTable(),
            "",
            summary.Cells.Count == 1 ? null : SweepTable() + "\n",
            summary.Permutation is { } test ? PermutationText(test) : null,
            .. summary.Caveats.OnScores,
            Caveats.NotADiagnosis,
            $"Report: {ReportPath}",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private string HeadlineText()
    {
        var headline = summary.Headline;
        var whom =
            headline.Protocol == Protocols.TestCohort
                ? $"the separate test cohort of {headline.N}"
                : $"{headline.N} unseen children";
        return $"On {whom}: {ReplyText.Accuracy(headline)}{(headline.Auc is null ? "" : $", AUC {ReplyText.Auc(headline.Auc)}")}.";
    }

    private string PermutationText(PermutationTest test) =>
        Invariant(
            $"Permutation test: p = {test.P:0.####}{(test.Optimistic ? " (optimistic)" : "")}, from {test.ShuffledAucs.Count} shuffles {new Sampling(summary.Stored.Plan).Shuffled}."
        );

    private string ScoresTable() =>
        ReplyText.Table([
            Header,
            .. summary.HeadlineFirst.Select(score =>
                Row(score.Leak is null ? score.Protocol : $"{score.Protocol} (leaks)", score)
            ),
            .. summary.Baselines.Select(baseline => Row($"baseline {baseline.Name}", baseline.Score)),
        ]);

    private string SweepTable()
    {
        static bool IsShown(Score score) =>
            score
                is { Protocol: Protocols.SubjectWise, Level: Score.Subjects }
                    or { Protocol: Protocols.Published, Level: Score.Examples };
        var rows = summary.Cells.SelectMany(cell =>
            cell.Results.Where(IsShown)
                .Select(score => Row(score.Protocol == Protocols.Published ? "  published" : cell.Cell, score))
        );
        return ReplyText.Table([Header, .. rows]);
    }

    private object Json(List<string> warnings)
    {
        var run = summary.Run;
        return new
        {
            Run = run.Id,
            Dataset = run.Dataset.Name,
            Report = ReportPath,
            summary.Results,
            summary.Headline,
            Cell = summary.Best.Name,
            summary.Cells,
            summary.Baselines,
            summary.Permutation,
            Audit = summary.AuditFindings,
            run.Study.Quick,
            run.Dataset.Generated,
            run.Dataset.Digest,
            run.Dataset.Contrast,
            Weights = summary.Stored.Folder.Store.PathOf(summary.Stored.Final.Weights!),
            Excluded = run.Dataset.Excluded.Concat(run.TestDataset?.Excluded ?? []),
            Notes = summary.Caveats.All().Union(run.Dataset.Assumptions).Append(Caveats.NotADiagnosis),
            warnings,
        };
    }
}
