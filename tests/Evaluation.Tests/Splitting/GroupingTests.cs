using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Tests.Splitting;

public class GroupingTests
{
    private static Grouping Groups(int count, int size) =>
        new(Enumerable.Range(0, count * size).Select(subject => (subject, $"{subject / size}")));

    [Theory]
    [InlineData(40, 1, GroupingKind.Subjects)]
    [InlineData(20, 2, GroupingKind.Families)]
    [InlineData(4, 2, GroupingKind.Families)]
    [InlineData(10, 4, GroupingKind.Families)]
    [InlineData(40, 10, GroupingKind.Families)]
    [InlineData(2, 4, GroupingKind.Sites)]
    [InlineData(3, 20, GroupingKind.Sites)]
    [InlineData(12, 30, GroupingKind.Sites)]
    public void Few_large_groups_are_sites(int count, int size, GroupingKind kind) =>
        Assert.Equal(kind, Groups(count, size).Kind);

    [Fact]
    public void A_family_is_drawn_whole() =>
        Assert.All(Groups(10, 3).Resamples(50, seed: 1).Select(weights => weights.ToArray()), weights =>
        {
            Assert.Equal(30, weights.Sum());
            Assert.All(weights.Chunk(3), family => Assert.Single(family.Distinct()));
        });

    [Fact]
    public void A_site_keeps_its_size_in_every_draw() =>
        Assert.All(Groups(3, 20).Resamples(50, seed: 1).Select(weights => weights.ToArray()), weights =>
        {
            Assert.Equal([20, 20, 20], weights.Chunk(20).Select(site => site.Sum()));
            Assert.Contains(0, weights);
        });

    [Fact]
    public void A_shuffle_moves_diagnoses_between_whole_families()
    {
        bool[] before = [.. Enumerable.Range(0, 60).Select(subject => subject < 30)];
        bool[] after = [.. before];
        Groups(20, 3).Shuffle(after, new SeededRandom(1));
        Assert.NotEqual(before, after);
        Assert.Equal(30, after.Count(isAdhd => isAdhd));
        Assert.All(after.Chunk(3), family => Assert.Single(family.Distinct()));
    }

    [Fact]
    public void A_shuffle_keeps_each_sites_diagnoses()
    {
        bool[] before = [.. Enumerable.Range(0, 40).Select(subject => subject is < 15 or >= 37)];
        bool[] after = [.. before];
        Groups(2, 20).Shuffle(after, new SeededRandom(1));
        Assert.NotEqual(before, after);
        Assert.Equal([15, 3], after.Chunk(20).Select(site => site.Count(isAdhd => isAdhd)));
    }

    [Fact]
    public void Identical_siblings_do_not_narrow_an_interval()
    {
        var random = new SeededRandom(1);
        LabelledScore[] single =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(child => new LabelledScore(
                    child,
                    child % 2 == 0,
                    random.NextDouble() + (child % 2 == 0 ? 0.15 : -0.15)
                )),
        ];
        LabelledScore[] triplets =
        [
            .. Enumerable.Range(0, 90).Select(subject => single[subject / 3] with { Subject = subject }),
        ];
        var expected = Score.Of("", Score.Subjects, [single], 500, seed: 1);
        var actual = Score.Of("", Score.Subjects, [triplets], 500, seed: 1, Groups(30, 3));
        Assert.Equal(expected.Bootstrap["auc"], actual.Bootstrap["auc"]);
        Assert.Equal(expected.Bootstrap["accuracy"], actual.AccuracyInterval);
    }
}
