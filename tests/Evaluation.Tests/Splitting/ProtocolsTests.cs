using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Tests.Splitting;

public class ProtocolsTests
{
    private const int Segments = 4;
    private const double ValidationShare = 0.15;

    /// <summary>Subjects 0 to 14 have ADHD, and the other 18 do not.</summary>
    private static readonly Participants Cohort = new(MadeDatasets.Of(15, 18));

    [Theory]
    [InlineData("k-fold", null)]
    [InlineData("k-fold", "family")]
    [InlineData("leave-one-out", null)]
    [InlineData("leave-one-out", "family")]
    public void No_subject_or_group_is_on_two_sides_of_any_split_and_each_is_tested_once(string split, string? groupBy)
    {
        var settings = new EvaluateSettings
        {
            Split = split,
            Repeats = 2,
            GroupBy = groupBy,
        };
        for (var seed = 0; seed < 12; seed++)
        {
            var participants = new Participants(MadeDatasets.Of(9 + seed, 25 - seed), groupBy: groupBy);
            var protocols = new Protocols(participants, new Study { Seed = seed, Evaluate = settings });
            for (var repeat = 0; repeat < protocols.Repeats; repeat++)
                AssertSoundRepeat(participants, protocols, repeat, groupBy);
        }
    }

    [Fact]
    public void A_split_with_a_subject_on_two_sides_cannot_be_made() =>
        Assert.Throws<ArgumentException>(() => new SubjectSplit([1, 2], [3], [2]));

    [Fact]
    public void Folds_are_stratified_and_each_repeat_has_others()
    {
        var protocols = new Protocols(Cohort, new Study());

        for (var fold = 0; fold < 5; fold++)
        {
            var test = protocols.Split(repeat: 0, fold, validationShare: 0).Test;
            Assert.Equal(3, test.Count(HasAdhd));
            Assert.InRange(test.Count, 6, 7);
            Assert.NotEqual(test, protocols.Split(repeat: 1, fold, validationShare: 0).Test);
        }
    }

    [Fact]
    public void Leaving_one_out_trains_on_the_same_balanced_classes_in_every_fold()
    {
        var study = new Study { Evaluate = new EvaluateSettings { Split = "leave-one-out" } };
        var protocols = new Protocols(Cohort, study);

        for (var fold = 0; fold < 33; fold++)
        {
            var training = protocols.Split(repeat: 0, fold, validationShare: 0).Training;
            Assert.Equal(14, training.Count(HasAdhd));
            Assert.Equal(28, training.Count);
        }
    }

    [Fact]
    public void Each_permutation_trains_on_other_diagnoses_and_keeps_their_number()
    {
        static bool[] Classes(int? permutation)
        {
            var protocols = new Protocols(Cohort, new Study(), permutation);
            return protocols.FoldOf(protocols.Final(validationShare: 0), ExamplesOf, cap: 1).Training.IsAdhd;
        }

        Assert.NotEqual(Classes(permutation: null), Classes(permutation: 0));
        Assert.NotEqual(Classes(permutation: 0), Classes(permutation: 1));
        Assert.Equal(15, Classes(permutation: 0).Count(isAdhd => isAdhd));
    }

    [Fact]
    public void A_cap_draws_the_same_examples_of_a_subject_on_any_side()
    {
        var protocols = new Protocols(Cohort, new Study());

        var first = protocols.FoldOf(new SubjectSplit([0, 1], [], [2]), ExamplesOf, cap: 3);
        var second = protocols.FoldOf(new SubjectSplit([2], [], [0, 1]), ExamplesOf, cap: 3);

        Assert.Equal([0, 0, 0, 1, 1, 1], first.Training.Subjects);
        Assert.Equal(first.Training.Examples, second.Test);
        Assert.NotEqual(ExamplesOf(recording: 0).Take(3), first.Training.Examples[..3]);
    }

    [Fact]
    public void The_published_holdout_splits_shuffled_examples_70_15_15()
    {
        var protocols = new Protocols(new Participants(MadeDatasets.Of(15, 15)), new Study());

        var fold = protocols.PublishedFold(0, ExamplesOf, cap: null);

        Assert.Equal((112, 24, 24), (fold.Training.Count, fold.Validation.Count, fold.Test.Length));
        Assert.Distinct([.. fold.Training.Examples, .. fold.Validation.Examples, .. fold.Test]);
        Assert.Contains(true, fold.Validation.IsAdhd);
        Assert.Contains(false, fold.Validation.IsAdhd);
    }

    private static bool HasAdhd(int subject) => Cohort.Subjects[subject].IsAdhd;

    private static IEnumerable<Example> ExamplesOf(int recording) =>
        Enumerable.Range(0, Segments).Select(segment => new Example(recording, segment));

    private static void AssertSoundRepeat(Participants participants, Protocols protocols, int repeat, string? groupBy)
    {
        var tested = new List<Example>();
        for (var fold = 0; fold < protocols.Folds; fold++)
        {
            var outer = protocols.FoldOf(protocols.Split(repeat, fold, ValidationShare), ExamplesOf, cap: null);
            AssertApart(outer.Training.Examples, outer.Validation.Examples, outer.Test);
            tested.AddRange(outer.Test);

            var innerSplit = protocols.Split(repeat, fold, ValidationShare, inner: 1);
            var inner = protocols.FoldOf(innerSplit, ExamplesOf, cap: null);
            AssertApart(inner.Training.Examples, inner.Validation.Examples, inner.Test, outer.Test);
        }

        Assert.Equal(Segments * participants.Recordings.Count, tested.Count);
        Assert.Distinct(tested);

        void AssertApart(params Example[][] sides)
        {
            Assert.All(sides, Assert.NotEmpty);
            Assert.Distinct(sides.SelectMany(side => side.Select(GroupOf).Distinct()));
        }

        string GroupOf(Example example)
        {
            var recording = participants.Recordings[example.Recording];
            return groupBy is null ? recording.Subject : recording.Columns[groupBy];
        }
    }
}
