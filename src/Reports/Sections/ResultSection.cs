using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections.Scores;
using AdhdEeg.Studies;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>The result in plain words, with all that qualifies it.</summary>
internal static class ResultSection
{
    private const string CleanAudit =
        "The audit flags nothing: none of the recorded factors separates the groups by itself.";

    private const string NarrowInterval = "The interval treats the fitted models as fixed, so it is somewhat narrow.";

    public static IEnumerable<Block> Build(ReportInput input)
    {
        var summary = input.Summary;
        foreach (var (index, sentences) in DescribeTests(summary).Index())
            yield return new Paragraph(sentences, index == 0 ? ParagraphStyle.Lead : ParagraphStyle.Body);
        if (summary.AgainstConfounds is { } confounds)
            yield return new Paragraph(confounds.Describe());

        var verdict = summary.Verdict;
        yield return new Paragraph(
            $"Verdict: {verdict.Text}",
            verdict.Warns ? ParagraphStyle.Warning : ParagraphStyle.Verdict
        );

        foreach (var caveat in summary.Caveats.All(input.Names.Subject))
            yield return new Paragraph(caveat, ParagraphStyle.Flag);
        if (!summary.AuditFindings.Any(finding => finding.Flagged))
            yield return new Paragraph(CleanAudit);

        yield return AccuracyFigure.Build(input);
        yield return new Paragraph($"{NarrowInterval} {DescribePermutationTest(input)}", ParagraphStyle.Note);
        yield return new Paragraph(Caveats.NotADiagnosis, ParagraphStyle.Note);
    }

    /// <summary>The hardest test comes first, whatever it scores.</summary>
    private static IEnumerable<string> DescribeTests(RunSummary summary)
    {
        var testCohort = summary.BySubject(Protocols.TestCohort);
        if (testCohort is not null)
            yield return $"On the separate test cohort, {DescribeScore(testCohort)}";
        if (summary.Stored.Plan.BatchFolds.TestsBothClasses)
            yield return $"On batches it had not seen, {DescribeScore(summary.BySubject(Protocols.AcrossBatches)!)}";

        var whom = testCohort is null ? "children it had not seen" : "unseen children of its own cohort";
        yield return $"On {whom}, {DescribeScore(summary.SubjectWise)}{CovarianceComparison(summary)}";
    }

    /// <summary>Two sentences, the first of which continues one that says whom the score is of.</summary>
    private static string DescribeScore(Score score)
    {
        var trouble = score.Trouble is null ? "" : $"; {score.Trouble}";
        var interval = $"95{NoBreakSpace}% interval {PercentRange(score.AccuracyInterval)}{NoBreakSpace}%{trouble}";
        var aucInterval = Range(score.AucInterval, decimals: 2);
        var auc = score.Auc is null ? "" : $", with an AUC of {Fixed(score.Auc, 2)} ({aucInterval})";
        return $"the model classified {Percent(score.Accuracy)} of {score.N} correctly ({interval}){auc}. "
            + $"Always naming the larger class would score {Percent(score.MajorityRate)}.";
    }

    /// <summary>Empty if the baseline was not run, or if it is the run's own model.</summary>
    private static string CovarianceComparison(RunSummary summary)
    {
        var covariance = summary.OtherBaselines.FirstOrDefault(baseline => baseline.Name == BaselineNames.Covariance);
        if (covariance is null)
            return "";
        return $" The covariance baseline scores {Percent(covariance.Score.Accuracy)}.";
    }

    private static string DescribePermutationTest(ReportInput input)
    {
        if (input.Run.Outside is not null)
            return "A claim of better than chance needs a permutation test, which must fit the outside model again.";

        if (input.Summary.Permutation is not { } test)
        {
            return "A claim of better than chance needs the permutation test, which was not run: "
                + "set evaluate.permutations.";
        }

        var amongWhom = new Sampling(input.Plan).Shuffled;
        var warning = test.Optimistic ? " Only the best cell was refitted, so that p is optimistic." : "";
        return $"With diagnoses shuffled {amongWhom} {Prose.Count(test.ShuffledAucs.Count, "time")}, "
            + "and the whole cross-validation repeated each time, "
            + $"the test against chance gives {PStatement(test.P)}.{warning}";
    }
}
