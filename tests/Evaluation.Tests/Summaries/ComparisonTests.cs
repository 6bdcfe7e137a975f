using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Signal;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests.Summaries;

public class ComparisonTests
{
    private static Participants Made(Func<DatasetRecording, DatasetRecording> change)
    {
        var dataset = MadeDatasets.Of(3, 3);
        return new Participants(
            dataset with
            {
                Recordings =
                [
                    .. dataset
                        .Recordings.Select(recording => change(recording with { SourceHash = recording.Path }))
                        .OrderBy(recording => recording.Subject, StringComparer.Ordinal),
                ],
            }
        );
    }

    private static Pairing PairWith(Func<DatasetRecording, DatasetRecording> change)
    {
        var first = Made(recording => recording);
        var second = Made(change);
        return Pairing.Of(first, first.DatasetSubjects, second, second.DatasetSubjects);
    }

    [Fact]
    public void Children_are_paired_by_their_recordings_whatever_their_names()
    {
        var pairing = PairWith(recording => recording with { Subject = $"s{'5' - recording.Subject[1]}" });
        Assert.Equal([(0, 5), (1, 4), (2, 3), (3, 2), (4, 1), (5, 0)], pairing.Pairs);
        Assert.False(pairing.ByName);
    }

    [Fact]
    public void A_namesake_with_other_recordings_is_not_paired() =>
        Assert.Equal(
            [0, 2, 3, 4, 5],
            PairWith(recording => recording.Subject == "s1" ? recording with { SourceHash = "other" } : recording)
                .Pairs.Select(pair => pair.First)
        );

    [Fact]
    public void Names_are_used_only_where_no_recording_is_shared() =>
        Assert.True(
            PairWith(recording => recording with { SourceHash = "other " + recording.Path })
                is { ByName: true, Pairs.Count: 6 }
        );

    [Fact]
    public void Differences_are_those_of_the_runs_own_scores_over_repeats()
    {
        var random = new SeededRandom(1);
        List<LabelledScore[]> Repeats(int count, double lean) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ =>
                        Enumerable
                            .Range(0, 40)
                            .Select(subject => new LabelledScore(
                                subject,
                                subject < 20,
                                random.NextDouble() + (subject < 20 ? lean : -lean)
                            ))
                            .ToArray()
                    ),
            ];
        var first = Repeats(3, 0.25);
        var second = Repeats(5, 0.1);
        var before = Score.Of("", Score.Subjects, first, 100, seed: 1);
        var after = Score.Of("", Score.Subjects, second, 100, seed: 1);

        var comparison = Comparison.Of(
            "a",
            "b",
            first,
            second,
            Grouping.Ungrouped(Enumerable.Range(0, 40)),
            new Study()
        );
        Assert.Equal(after.Accuracy - before.Accuracy, comparison.AccuracyDifference!.Value, 1e-12);
        Assert.Equal((after.Auc - before.Auc)!.Value, comparison.AucDifference!.Value, 1e-12);
    }
}
