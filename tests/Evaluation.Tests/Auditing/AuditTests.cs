using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Tests.Auditing;

public class AuditTests
{
    private static IReadOnlyList<AuditFinding> Audited(int seed, bool confounded)
    {
        var random = new SeededRandom(seed);
        return Audit.Of([
            .. Enumerable
                .Range(0, 40)
                .Select(subject => new AuditedRecording(
                    $"s{subject}",
                    (Diagnosis)(subject % 2),
                    new RecordingSurvey(
                        "EDF",
                        confounded && subject % 2 == 0 ? 1000 : 2500,
                        random.NextDouble(60, 90),
                        []
                    )
                    {
                        Amplitude = random.NextDouble(),
                    },
                    new Dictionary<string, string>
                    {
                        ["age"] = $"{random.Next(7, 13)}",
                        ["site"] = $"{(confounded ? subject % 4 : random.Next(4))}",
                        ["code"] = $"c{subject}",
                    }
                )),
        ]);
    }

    [Fact]
    public void A_number_and_a_category_that_follow_the_classes_are_flagged() =>
        Assert.Equal(
            [("sample rate", 1), ("site", null)],
            Audited(1, confounded: true)
                .Where(finding => finding.Flagged)
                .Select(finding => (finding.Factor, finding.Auc))
        );

    [Fact]
    public void What_siblings_share_is_seldom_flagged_once_families_are_shuffled_whole()
    {
        static bool IsFlagged(int seed, string? groupBy) =>
            Audit
                .Of(
                    [
                        .. Enumerable
                            .Range(0, 64)
                            .Select(subject => new AuditedRecording(
                                $"s{subject}",
                                (Diagnosis)(subject / 4 % 2),
                                new RecordingSurvey(
                                    "EDF",
                                    128,
                                    SeededRandom.Derive(seed, subject / 4).NextDouble(60, 90),
                                    []
                                ),
                                new Dictionary<string, string> { ["family"] = $"{subject / 4}" }
                            )),
                    ],
                    groupBy
                )
                .Any(finding => finding is { Flagged: true, Factor: "recording length" });
        Assert.InRange(Enumerable.Range(0, 30).Count(seed => IsFlagged(seed, null)), 5, 30);
        Assert.InRange(Enumerable.Range(0, 30).Count(seed => IsFlagged(seed, "family")), 0, 3);
    }

    [Fact]
    public void Unrelated_factors_are_seldom_flagged() =>
        Assert.InRange(
            Enumerable.Range(0, 30).Count(seed => Audited(seed, confounded: false).Any(finding => finding.Flagged)),
            0,
            4
        );
}
