using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Tests.Auditing;

public class AuditTests
{
    private const int Cohorts = 30;

    [Fact]
    public void A_number_and_a_category_that_follow_the_classes_are_flagged()
    {
        var flagged = Audit.Of(Cohort(seed: 1, confounded: true), new()).Where(finding => finding.Flagged);

        Assert.Equal(
            [("sample rate", 1, Diagnosis.Adhd), ("site", null, null)],
            flagged.Select(finding => (finding.Factor, finding.Auc, finding.Higher))
        );
    }

    [Fact]
    public void Unrelated_factors_are_seldom_flagged()
    {
        static bool IsFlagged(int seed) =>
            Audit.Of(Cohort(seed, confounded: false), new()).Any(finding => finding.Flagged);

        Assert.InRange(Enumerable.Range(0, Cohorts).Count(IsFlagged), 0, 4);
    }

    [Fact]
    public void Holms_adjustment_counts_only_the_factors_that_vary_and_never_falls()
    {
        var findings = Audit.Of(Cohort(seed: 1, confounded: true), new()).ToDictionary(finding => finding.Factor);

        // Sample rate, recording length, amplitude, age, code and site vary. No shuffle matches the two confounds.
        Assert.Equal(1e-4, findings["sample rate"].UnadjustedP);
        Assert.Equal(6e-4, findings["sample rate"].P, 1e-12);
        Assert.Equal(6e-4, findings["site"].P, 1e-12);
    }

    [Theory]
    [InlineData("1", "2", "3", "4", "5", "6")]
    [InlineData("a", "a", "a", "b", "b", "b")]
    public void The_test_is_two_sided_and_counts_ties(params string[] cells)
    {
        var survey = new RecordingSurvey("EDF", 128, 60, []);
        var recordings = cells.Select(
            (cell, subject) => Recording(subject, isAdhd: subject < 3, survey, new() { ["column"] = cell })
        );

        var finding = Audit.Of([.. recordings], new()).Single(finding => finding.Factor == "column");

        // Of the 20 ways to choose three of six subjects, this one and its opposite are the most extreme.
        Assert.Equal(2 / 20.0, finding.P, 0.01);
    }

    [Fact]
    public void What_siblings_share_is_seldom_flagged_once_families_are_shuffled_whole()
    {
        static bool IsFlagged(int seed, string? groupBy) =>
            Audit
                .Of(Siblings(seed), new() { GroupBy = groupBy })
                .Single(finding => finding.Factor == "recording length")
                .Flagged;

        var seeds = Enumerable.Range(0, Cohorts).ToList();
        Assert.InRange(seeds.Count(seed => IsFlagged(seed, groupBy: null)), 5, Cohorts);
        Assert.InRange(seeds.Count(seed => IsFlagged(seed, "family")), 0, 3);
    }

    [Fact]
    public void An_outcome_is_not_audited()
    {
        var findings = Audit.Of(Cohort(seed: 1, confounded: true), new() { Outcomes = ["Site"] });

        Assert.Equal(["sample rate"], findings.Where(finding => finding.Flagged).Select(finding => finding.Factor));
        Assert.DoesNotContain(findings, finding => finding.Factor == "site");
    }

    [Fact]
    public void A_column_of_batches_is_audited_as_the_batch()
    {
        var audit = CohortAudit.Of(
            Cohort(seed: 1, confounded: true),
            new() { BatchBy = "site" },
            CancellationToken.None
        );

        var flagged = audit.Findings.Where(finding => finding.Flagged).Select(finding => finding.Factor);
        Assert.Equal(["sample rate", "batch"], flagged);
    }

    /// <param name="confounded">Whether the sample rate and the site follow the class.</param>
    private static List<AuditedRecording> Cohort(int seed, bool confounded)
    {
        var random = new SeededRandom(seed);
        var recordings = new List<AuditedRecording>();
        for (var subject = 0; subject < 40; subject++)
        {
            var isAdhd = subject % 2 == 1;
            var rateHz = confounded && !isAdhd ? 1000 : 2500;
            var seconds = random.NextDouble(60, 90);
            var survey = new RecordingSurvey("EDF", rateHz, seconds, []) { Amplitude = random.NextDouble() };
            var columns = new Dictionary<string, string>
            {
                ["age"] = $"{random.Next(7, 13)}",
                ["site"] = $"{(confounded ? subject % 4 : random.Next(4))}",
                ["code"] = $"c{subject}",
            };
            recordings.Add(Recording(subject, isAdhd, survey, columns));
        }

        return recordings;
    }

    /// <summary>Families of four, who share a class and a recording length that has nothing to do with it.</summary>
    private static List<AuditedRecording> Siblings(int seed)
    {
        var recordings = new List<AuditedRecording>();
        for (var subject = 0; subject < 64; subject++)
        {
            var family = subject / 4;
            var seconds = SeededRandom.Derive(seed, family).NextDouble(60, 90);
            var survey = new RecordingSurvey("EDF", 128, seconds, []);
            recordings.Add(Recording(subject, isAdhd: family % 2 == 1, survey, new() { ["family"] = $"{family}" }));
        }

        return recordings;
    }

    private static AuditedRecording Recording(
        int subject,
        bool isAdhd,
        RecordingSurvey survey,
        Dictionary<string, string> columns
    ) => new($"s{subject}", isAdhd ? Diagnosis.Adhd : Diagnosis.Control, survey, columns);
}
