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

        // A separate test cohort leads, whatever it scores.
        var subjectWise = DescribeScore(summary.SubjectWise) + CovarianceComparison(summary);
        if (summary.Headline.Protocol == Protocols.TestCohort)
        {
            var testCohort = DescribeScore(summary.Headline);
            yield return new Paragraph($"On the separate test cohort, {testCohort}", ParagraphStyle.Lead);
            yield return new Paragraph($"On unseen children of its own cohort, {subjectWise}");
        }
        else
        {
            yield return new Paragraph($"On children it had not seen, {subjectWise}", ParagraphStyle.Lead);
        }

        foreach (var caveat in summary.Caveats.All(input.Names.Subject))
            yield return new Paragraph(caveat, ParagraphStyle.Flag);
        if (!summary.AuditFindings.Any(finding => finding.Flagged))
            yield return new Paragraph(CleanAudit);

        yield return AccuracyFigure.Build(input);
        yield return new Paragraph($"{NarrowInterval} {DescribePermutationTest(input)}", ParagraphStyle.Note);
        yield return new Paragraph(Caveats.NotADiagnosis, ParagraphStyle.Note);
    }

    /// <summary>Two sentences, the first of which continues one that says whom the score is of.</summary>
    private static string DescribeScore(Score score)
    {
        var trouble = score.Trouble is null ? "" : $"; {score.Trouble}";
        var interval = $"95{NoBreakSpace}% interval {PercentRange(score.AccuracyInterval)}{NoBreakSpace}%{trouble}";
        var aucInterval = Range(score.Bootstrap.GetValueOrDefault("auc"), decimals: 2);
        var auc = score.Auc is null ? "" : $", with an AUC of {Fixed(score.Auc, 2)} ({aucInterval})";
        return $"the model classified {Percent(score.Accuracy)} of {score.N} correctly ({interval}){auc}. "
            + $"Always naming the larger class would score {Percent(score.MajorityRate)}.";
    }

    /// <summary>Empty if the baseline was not run, or if it is the run's own method.</summary>
    private static string CovarianceComparison(RunSummary summary)
    {
        var covariance = summary.Baselines.FirstOrDefault(baseline => baseline.Name == BaselineNames.Covariance);
        if (covariance is null || summary.Run.Study.Method == BaselineNames.Covariance)
            return "";
        return $" The covariance baseline scores {Percent(covariance.Score.Accuracy)}.";
    }

    private static string DescribePermutationTest(ReportInput input)
    {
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
