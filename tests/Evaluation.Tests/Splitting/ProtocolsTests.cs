using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Tests.Splitting;

public class ProtocolsTests
{
    private static IEnumerable<Example> Four(int recording) =>
        Enumerable.Range(0, 4).Select(segment => new Example(recording, segment));

    [Theory]
    [InlineData("k-fold", null)]
    [InlineData("k-fold", "family")]
    [InlineData("leave-one-out", null)]
    [InlineData("leave-one-out", "family")]
    public void No_subject_or_group_is_on_two_sides_of_any_split_and_each_is_tested_once(
        string split,
        string? groupBy
    ) => Assert.All(Enumerable.Range(0, 12), seed =>
        {
            var participants = new Participants(MadeDatasets.Of(9 + seed, 25 - seed), groupBy: groupBy);
            var protocols = new Protocols(
                participants,
                new Study
                {
                    Seed = seed,
                    Evaluate = new EvaluateSettings
                    {
                        Split = split,
                        Repeats = 2,
                        GroupBy = groupBy,
                    },
                }
            );
            string KeyOf(Example example) =>
                groupBy is null
                    ? participants.Recordings[example.Recording].Subject
                    : participants.Recordings[example.Recording].Columns[groupBy];
            for (var repeat = 0; repeat < protocols.Repeats; repeat++)
            {
                var tested = new List<Example>();
                for (var number = 0; number < protocols.Folds; number++)
                {
                    var (outer, inner) = (
                        protocols.FoldOf(protocols.Split(repeat, number, 0.15), Four, null),
                        protocols.FoldOf(protocols.Split(repeat, number, 0.15, inner: 1), Four, null)
                    );
                    Assert.All(
                        (Example[][][])
                            [
                                [outer.Training.Examples, outer.Validation.Examples, outer.Test],
                                [inner.Training.Examples, inner.Validation.Examples, inner.Test, outer.Test],
                            ],
                        sides => Assert.Distinct(sides.SelectMany(side => side.Select(KeyOf).Distinct()))
                    );
                    tested.AddRange(outer.Test);
                }

                Assert.Equal(4 * participants.Recordings.Count, tested.Distinct().Count());
                Assert.Distinct(tested);
            }
        });

    [Fact]
    public void A_split_with_a_subject_on_two_sides_cannot_be_made() =>
        Assert.Throws<ArgumentException>(() => new SubjectSplit([1, 2], [3], [2]));

    [Fact]
    public void Folds_are_stratified()
    {
        var protocols = new Protocols(new Participants(MadeDatasets.Of(15, 18)), new Study());
        Assert.All(Enumerable.Range(0, 5).Select(fold => protocols.Split(0, fold, 0).Test), test =>
            Assert.Equal((3, true), (test.Count(subject => subject < 15), test.Count is 6 or 7))
        );
    }

    [Fact]
    public void Leaving_one_out_trains_on_the_same_balanced_classes_in_every_fold()
    {
        var protocols = new Protocols(
            new Participants(MadeDatasets.Of(15, 18)),
            new Study { Evaluate = new EvaluateSettings { Split = "leave-one-out" } }
        );
        Assert.All(Enumerable.Range(0, 33).Select(fold => protocols.Split(0, fold, 0).Training), training =>
            Assert.Equal((14, 28), (training.Count(subject => subject < 15), training.Count))
        );
    }

    [Fact]
    public void The_published_holdout_splits_examples_70_15_15()
    {
        var fold = new Protocols(new Participants(MadeDatasets.Of(15, 15)), new Study()).PublishedFold(0, Four, null);
        Assert.Equal((112, 24, 24), (fold.Training.Count, fold.Validation.Count, fold.Test.Length));
        Assert.Distinct([.. fold.Training.Examples, .. fold.Validation.Examples, .. fold.Test]);
    }
}
