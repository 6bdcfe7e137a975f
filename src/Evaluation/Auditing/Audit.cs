using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>Tests whether something other than brain activity separates the classes.</summary>
public static class Audit
{
    private const double SignificanceLevel = 0.05;

    /// <summary>A finding for each factor, or none where the cohort has one class.</summary>
    public static IReadOnlyList<AuditFinding> Of(
        IReadOnlyList<AuditedRecording> recordings,
        EvaluateSettings settings,
        BatchFindings? batches = null
    )
    {
        var subjects = recordings.DistinctBy(recording => recording.Subject).ToList();
        var isAdhd = subjects.ConvertAll(subject => subject.Diagnosis == Diagnosis.Adhd);
        if (isAdhd.Distinct().Count() < 2)
            return [];

        var groups = subjects.ConvertAll(subject =>
            Participants.GroupOf(subject.Subject, subject.Columns, settings.GroupBy)
        );
        var factors = Factors.Of(recordings, settings, batches);
        var tests = factors.Select(factor => new FactorTest(factor, isAdhd, groups)).ToList();
        var findings = tests.ConvertAll(test => test.Run());
        var varying = Enumerable.Range(0, tests.Count).Where(index => tests[index].Varies);
        AdjustByHolm(findings, varying);
        return findings;
    }

    /// <summary>
    /// Holm (1979): of n tests, the smallest p is multiplied by n, the next by n - 1, and so on. None may fall below
    /// the one before it.
    /// </summary>
    /// <param name="counted">The indexes of the findings that count as tests.</param>
    private static void AdjustByHolm(List<AuditFinding> findings, IEnumerable<int> counted)
    {
        var smallestFirst = counted.OrderBy(index => findings[index].UnadjustedP).ToList();
        var adjusted = 0.0;
        foreach (var (rank, index) in smallestFirst.Index())
        {
            var multiplied = (smallestFirst.Count - rank) * findings[index].UnadjustedP;
            adjusted = Math.Min(1, Math.Max(adjusted, multiplied));
            findings[index] = findings[index] with { P = adjusted, Flagged = adjusted < SignificanceLevel };
        }
    }
}
