using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Tests.Metrics;

public class ClusterTestTests
{
    private const int Subjects = 26;

    [Theory]
    [InlineData("row", 24)]
    [InlineData("grid", 6)]
    public void Clusters_masses_and_p_values_are_those_of_MNE(string layout, int columns)
    {
        var oracle = Oracle.Load("groups");
        var values = oracle["values"]!.AsArray().Select(subject => subject.Doubles()).ToList();
        var isAdhd = Enumerable.Range(0, Subjects).Select(subject => subject < 12).ToList();
        var test = new ClusterTest(values, columns == 24 ? ClusterTest.InARow(24) : Grid(points: 24, columns));

        var clusters = test.Run(isAdhd, Grouping.Ungrouped(Enumerable.Range(0, Subjects)), seed: 1);

        var expected = oracle[layout]!.AsArray();
        Assert.Equal(expected.Count, clusters.Count);
        Assert.Contains(clusters, cluster => cluster.IsSignificant);
        Assert.Contains(clusters, cluster => !cluster.IsSignificant);
        foreach (var (cluster, mne) in clusters.Zip(expected))
        {
            Assert.Equal(mne!["points"].Doubles(), cluster.Points.Select(point => (double)point));
            Assert.Equal((double)mne["mass"]!, cluster.Mass, 1e-5);

            // Each draws its own shuffles, so they agree to within four standard errors.
            var p = (double)mne["p"]!;
            Assert.Equal(p, cluster.P, 4 * Math.Sqrt(p * (1 - p) / ClusterTest.Shuffles) + 1e-3);
        }
    }

    [Fact]
    public void Values_that_do_not_vary_make_no_cluster()
    {
        var test = new ClusterTest(
            [
                [1.0],
                [1.0],
                [1.0],
                [1.0],
            ],
            ClusterTest.InARow(1)
        );

        Assert.Empty(test.Run([true, true, false, false], Grouping.Ungrouped([0, 1, 2, 3]), seed: 1));
    }

    private static int[][] Grid(int points, int columns)
    {
        bool Adjoin(int first, int second) =>
            Math.Abs(first / columns - second / columns) + Math.Abs(first % columns - second % columns) == 1;

        var all = Enumerable.Range(0, points).ToArray();
        return Array.ConvertAll(all, point => Array.FindAll(all, other => Adjoin(point, other)));
    }
}
