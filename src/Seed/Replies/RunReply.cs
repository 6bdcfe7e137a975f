using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Seed.Replies;

/// <summary>A finished run as commands describe it: in text, and in the JSON whose keys programs rely on.</summary>
internal static class RunReply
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

    /// <param name="jobWarnings">What the run's job found wrong with its request.</param>
    public static JobOutcome For(RunSummary summary, IEnumerable<string> jobWarnings)
    {
        var warnings = jobWarnings.ToList();
        var testCohort = summary.Run.TestDataset;
        if (testCohort is not null)
            warnings.AddRange(DatasetReply.Warnings(testCohort).Select(warning => $"Test cohort: {warning}"));
        if (summary.SharedStepError is { } error)
            warnings.Add($"A shared step failed on the GPU, so the fits went on in smaller, slower groups: {error}");

        var exitCode = testCohort?.Excluded.Count > 0 ? ExitCodes.RecordingsLeftOut : ExitCodes.Done;
        return new JobOutcome(exitCode, Text(summary), ReplyText.Json(Json(summary, warnings))) { Warnings = warnings };
    }

    private static string Text(RunSummary summary)
    {
        List<string> lines =
        [
            $"Run {summary.Run.Id}: {summary.Best.Name} on {summary.Run.Dataset.Name}",
            ReplyText.Headline(summary.Headline),
            .. summary.Caveats.OnData(),
            "",
            ScoresTable(summary),
            "",
        ];
        if (summary.Cells.Count > 1)
            lines.AddRange([SweepTable(summary), ""]);
        lines.AddRange(BreakdownText.Lines(summary));
        if (summary.AgainstConfounds is { } confounds)
            lines.Add(confounds.Describe());
        if (summary.Permutation is { } test)
            lines.Add(PermutationText(test, new Sampling(summary.Stored.Plan)));
        lines.AddRange(summary.Caveats.OnScores);
        lines.Add(Caveats.NotADiagnosis);
        lines.Add($"Report: {ReportPath(summary)}");
        lines.AddRange("", $"Verdict: {summary.Verdict.Text}");
        return string.Join('\n', lines);
    }

    private static string PermutationText(PermutationTest test, Sampling sampling)
    {
        var p = Invariant($"p = {test.P:0.####}") + (test.Optimistic ? " (optimistic)" : "");
        return $"Permutation test: {p}, from {Prose.Count(test.ShuffledAucs.Count, "shuffle")} {sampling.Shuffled}.";
    }

    private static string ScoresTable(RunSummary summary)
    {
        List<string[]> rows = [Header];
        foreach (var score in summary.HeadlineFirst)
            rows.Add(Row(score.Leak is null ? score.Protocol : $"{score.Protocol} (leaks)", score));
        foreach (var baseline in summary.OtherBaselines)
            rows.Add(Row($"baseline {baseline.Name}", baseline.Score));
        return ReplyText.Table(rows);
    }

    /// <summary>
    /// Each cell by subject, and under it its score by the published protocol, which counts examples.
    /// </summary>
    private static string SweepTable(RunSummary summary)
    {
        List<string[]> rows = [Header];
        foreach (var cell in summary.Cells)
        {
            foreach (var score in cell.Results)
            {
                if (score is { Protocol: Protocols.SubjectWise, Level: Score.Subjects })
                    rows.Add(Row(cell.Cell, score));
                else if (score is { Protocol: Protocols.Published, Level: Score.Examples })
                    rows.Add(Row("  published", score));
            }
        }

        return ReplyText.Table(rows);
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

    private static object Json(RunSummary summary, List<string> warnings)
    {
        var run = summary.Run;
        return new
        {
            Run = run.Id,
            Dataset = run.Dataset.Name,
            Report = ReportPath(summary),
            summary.Results,
            summary.Headline,
            Cell = summary.Best.Name,
            summary.Cells,
            summary.Baselines,
            summary.Permutation,
            Audit = summary.AuditFindings,
            summary.Batches,
            summary.BatchScores,
            summary.AgainstConfounds,
            summary.Subgroups,
            summary.Outcomes,
            Verdict = summary.Verdict.Text,
            VerdictKind = summary.Verdict.Kind,
            summary.Stored.Setup.Device,
            run.Study.Quick,
            run.Dataset.Generated,
            run.Dataset.Digest,
            run.Dataset.Contrast,
            Outside = run.Outside is not null,
            Weights = summary.Final.Weights is { } weights ? summary.Stored.Folder.Store.PathOf(weights) : null,
            Excluded = run.Dataset.Excluded.Concat(run.TestDataset?.Excluded ?? []),
            run.Dataset.ExcludedOnPurpose,
            Notes = summary.Caveats.All().Union(run.Dataset.Assumptions).Append(Caveats.NotADiagnosis),
            warnings,
        };
    }

    private static string ReportPath(RunSummary summary)
    {
        var folder = summary.Stored.Folder;
        return folder.Store.PathOf(folder.ReportName);
    }
}
