using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Tests.Splitting;

public class GroupingTests
{
    [Theory]
    [InlineData(40, 1, GroupingKind.Subjects)]
    [InlineData(20, 2, GroupingKind.Families)]
    [InlineData(4, 2, GroupingKind.Families)]
    [InlineData(10, 4, GroupingKind.Families)]
    [InlineData(20, 6, GroupingKind.Families)]
    [InlineData(40, 10, GroupingKind.Families)]
    [InlineData(2, 4, GroupingKind.Sites)]
    [InlineData(4, 3, GroupingKind.Sites)]
    [InlineData(3, 20, GroupingKind.Sites)]
    [InlineData(19, 6, GroupingKind.Sites)]
    [InlineData(12, 30, GroupingKind.Sites)]
    public void Few_large_groups_are_sites(int count, int size, GroupingKind kind) =>
        Assert.Equal(kind, Groups(count, size).Kind);

    [Fact]
    public void A_family_is_drawn_whole_and_with_replacement()
    {
        var resamples = Resamples(Groups(10, 3));

        foreach (var weights in resamples)
        {
            Assert.Equal(30, weights.Sum());
            Assert.All(weights.Chunk(3), family => Assert.Single(family.Distinct()));
        }

        Assert.Contains(resamples, weights => weights.Max() > 1);
    }

    [Fact]
    public void A_site_keeps_its_size_in_every_draw()
    {
        foreach (var weights in Resamples(Groups(3, 20)))
        {
            Assert.Equal([20, 20, 20], weights.Chunk(20).Select(site => site.Sum()));
            Assert.Contains(0, weights);
        }
    }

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
        var sites = Groups(2, 20);
        var random = new SeededRandom(1);

        // One shuffle that swapped the sites at random would leave them in place half the time.
        for (var shuffle = 0; shuffle < 20; shuffle++)
        {
            sites.Shuffle(after, random);
            Assert.NotEqual(before, after);
            Assert.Equal([15, 3], after.Chunk(20).Select(site => site.Count(isAdhd => isAdhd)));
        }
    }

    [Fact]
    public void Identical_siblings_do_not_narrow_an_interval()
    {
        var random = new SeededRandom(1);
        var children = new LabelledScore[30];
        for (var child = 0; child < children.Length; child++)
        {
            var isAdhd = child % 2 == 0;
            children[child] = new LabelledScore(child, isAdhd, random.NextDouble() + (isAdhd ? 0.15 : -0.15));
        }

        var triplets = Enumerable.Range(0, 90).Select(subject => children[subject / 3] with { Subject = subject });

        var expected = Score.Of("", Score.Subjects, [children], resamples: 500, seed: 1);
        var actual = Score.Of("", Score.Subjects, [triplets.ToArray()], resamples: 500, seed: 1, Groups(30, 3));
        Assert.Equal(expected.Bootstrap["auc"], actual.Bootstrap["auc"]);
        Assert.Equal(expected.Bootstrap["accuracy"], actual.AccuracyInterval);
    }

    private static Grouping Groups(int count, int size) =>
        new(Enumerable.Range(0, count * size).Select(subject => (subject, $"{subject / size}")));

    private static List<int[]> Resamples(Grouping grouping) =>
        [.. grouping.Resamples(50, seed: 1).Select(weights => weights.ToArray())];
}
