using System.Numerics;
using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Tsne;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tests.Tsne;

public class TsneTests
{
    private static readonly JsonNode Expected = Oracle.Load("tsne");

    private static Vector2[] Embed(long seed, int iterations = 1000) =>
        TsneMap.Embed(
            Expected["x"].Floats(),
            8,
            new EmbeddingSettings { Iterations = iterations },
            seed,
            CancellationToken.None
        );

    [Fact]
    public void The_map_is_as_trustworthy_as_scikit_learns()
    {
        const int Count = 700,
            Neighbours = 10;
        var (points, map) = (new Rows(Count, 8, Expected["x"].Floats()), Embed(1));
        var intrusion = Enumerable
            .Range(0, Count)
            .Sum(point =>
            {
                var others = Enumerable.Range(0, Count).Where(other => other != point).ToList();
                var ranked = others
                    .OrderBy(other => TensorPrimitives.Distance<float>(points[point], points[other]))
                    .ToList();
                return others
                    .OrderBy(other => Vector2.Distance(map[point], map[other]))
                    .Take(Neighbours)
                    .Sum(other => Math.Max(0, ranked.IndexOf(other) + 1 - Neighbours));
            });
        Assert.Equal(
            (double)Expected["trustworthiness"]!,
            1 - 2.0 * intrusion / (Count * Neighbours * (2 * Count - 3 * Neighbours - 1)),
            0.02
        );
    }

    [Fact]
    public void The_map_is_decided_by_its_seed()
    {
        Assert.Equal(Embed(1, 100), Embed(1, 100));
        Assert.NotEqual(Embed(1, 100), Embed(2, 100));
    }

    [Fact]
    public void Repulsion_is_close_to_the_sum_over_all_pairs()
    {
        var (map, forces) = (Embed(1, 400), new Vector2[700]);
        var total = new Repulsion(700).Compute(map, forces, CancellationToken.None);
        Assert.Equal(1, total / (map.Sum(a => map.Sum(b => 1.0 / (1 + Vector2.DistanceSquared(a, b)))) - 700), 0.02);
        var exact = map.Select(a =>
            map.Aggregate(Vector2.Zero, (sum, b) => sum + (a - b) / MathF.Pow(1 + Vector2.DistanceSquared(a, b), 2))
        );
        Oracle.Close([.. exact.Select(force => (double)force.X)], forces.Select(force => force.X), 0.03);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_finds_the_neighbours_that_comparing_all_pairs_does(bool arranged)
    {
        var given = new Rows(700, 8, Expected["x"].Floats());
        var order = arranged ? Arrangement.NearbyOrder(given) : [.. Enumerable.Range(0, given.Count)];
        var points = (arranged ? Arrangement.OnPrincipalAxes(given) : given).Take(order);
        var found = new NeighbourSearch(points)
            .Find(points, 7, CancellationToken.None)
            .Points.Select(point => order[point]);
        Assert.Equal(
            order.SelectMany(point =>
                order.OrderBy(other => TensorPrimitives.Distance<float>(given[point], given[other])).Take(7)
            ),
            found
        );
    }

    [Fact]
    public void Joint_maps_are_stored_once_and_give_every_fold_the_same_sequences()
    {
        using var bench = new Bench(new SyntheticOptions { SubjectsPerClass = 2, Seconds = 5 });
        var study = Bench.StudyOf(
            "tsne-cnn",
            "prepare.segment_seconds=1",
            "prepare.same_seconds=2",
            "model.tsne.iterations=60"
        );
        var dataset = bench.Build(study);
        var inputs = new Inputs(bench.Store, dataset.Recordings, dataset.Preparation.Electrodes, study);
        using var signal = new SignalRuns(inputs);
        var heard = new List<double>();
        float[] Sequences(long seed, string run) => [.. new JointMaps(
                    inputs,
                    signal,
                    [
                        [0, 1],
                        [2, 3],
                    ],
                    new Fitting(seed, CancellationToken.None)
                    {
                        Shared = (new RunFolder(bench.Store, run).Unit("shared"), new Lease(1, 1)),
                    }
                ).Sequences(heard.Add).Values.SelectMany(sequence => sequence)];

        var first = Sequences(0, "one");
        Assert.Equal(heard.Order(), heard);
        Assert.Equal((2 * 2 * 60, 1), (heard.Count, heard[^1]));
        Assert.Equal(first, Sequences(-1, "one"));
        Assert.Equal(2 * 2 * 60, heard.Count);
        Assert.Equal(first, Sequences(1, "another"));
    }

    [Theory]
    [InlineData("none", 1, "though their labels do not")]
    [InlineData("by-class", 2, "diagnosis decides")]
    [InlineData("by-subject", 6, null)]
    public void Each_reading_of_the_published_embedding_says_what_it_leaks(string embedding, int maps, string? leak)
    {
        using var bench = new Bench(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 5 });
        var results = bench.Train(
            Bench.StudyOf(
                "tsne-cnn",
                "prepare.segment_seconds=1",
                "prepare.same_seconds=1",
                "model.tsne.sample=200",
                "model.tsne.iterations=50",
                "train.epochs=1",
                "evaluate.folds=2",
                "train.validation_share=0",
                "evaluate.protocols=subject-wise,published",
                $"evaluate.published.embedding={embedding}"
            )
        );
        Assert.Equal(maps, results.Plan.Protocols.EmbeddedTogether().Count);
        var said = new RunSummary(results).Results.First(score => score.Protocol == Protocols.Published).Leak;
        if (leak is null)
            Assert.Null(said);
        else
            Assert.Contains(leak, said, StringComparison.Ordinal);
    }

    [Fact]
    public void The_inductive_mode_fits_with_the_test_subjects_files_gone()
    {
        using var bench = new Bench(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 5 });
        var study = Bench.StudyOf(
            "tsne-cnn",
            "prepare.segment_seconds=1",
            "prepare.same_seconds=2",
            "model.tsne.sample=200",
            "model.tsne.iterations=60",
            "train.epochs=1"
        );
        var dataset = bench.Build(study);
        foreach (var part in dataset.Recordings[5].AllSets.SelectMany(set => set.Parts))
            bench.Store.Delete(part.File);
        using var learner = Learners.Create(
            new Inputs(bench.Store, dataset.Recordings, dataset.Preparation.Electrodes, study)
        );
        var fold = new Protocols(new Participants(dataset), study).FoldOf(
            new SubjectSplit([0, 1, 3, 4], [2], [5]),
            learner.ExamplesOf,
            null
        );

        using var model = learner.Fit(fold.Training, fold.Validation, new Fitting(1, CancellationToken.None));
        Assert.Throws<StoreException>(() => model.Score(fold.Test, CancellationToken.None));
        Assert.Throws<StoreException>(() =>
            learner.Fit(
                fold.Training,
                fold.Validation,
                new Fitting(1, CancellationToken.None)
                {
                    EmbeddedTogether =
                    [
                        [0, 1, 2, 3, 4, 5],
                    ],
                }
            )
        );
    }
}
