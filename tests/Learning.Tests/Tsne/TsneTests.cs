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
    private const int Count = 700;
    private const int Width = 8;

    private static readonly JsonNode Expected = Oracle.Load("tsne");
    private static readonly Rows Points = new(Count, Width, Expected["x"].Floats());

    [Fact]
    public void The_map_is_as_trustworthy_as_scikit_learns()
    {
        const int Neighbours = 10;
        var map = Embed(seed: 1);

        // Trustworthiness (Venna and Kaski, 2001) counts how far down the true ranking the map's neighbours are.
        var intrusion = 0;
        for (var point = 0; point < Count; point++)
        {
            var others = Enumerable.Range(0, Count).Where(other => other != point).ToList();
            var byTrueDistance = others.OrderBy(other => Distance(point, other)).ToList();
            var nearestOnMap = others.OrderBy(other => Vector2.Distance(map[point], map[other])).Take(Neighbours);
            intrusion += nearestOnMap.Sum(other => Math.Max(0, byTrueDistance.IndexOf(other) + 1 - Neighbours));
        }

        var trustworthiness = 1 - 2.0 * intrusion / (Count * Neighbours * (2 * Count - 3 * Neighbours - 1));
        Assert.Equal((double)Expected["trustworthiness"]!, trustworthiness, 0.02);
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
        var map = Embed(seed: 1, iterations: 400);
        var exactTotal = 0.0;
        var exactForces = new Vector2[Count];
        for (var point = 0; point < Count; point++)
        {
            for (var other = 0; other < Count; other++)
            {
                var similarity = 1 / (1 + Vector2.DistanceSquared(map[point], map[other]));
                exactTotal += other == point ? 0 : similarity;
                exactForces[point] += similarity * similarity * (map[point] - map[other]);
            }
        }

        var forces = new Vector2[Count];
        var total = new Repulsion(Count).Compute(map, forces, CancellationToken.None);

        Assert.Equal(1, total / exactTotal, 0.02);
        Oracle.Close([.. exactForces.Select(force => (double)force.X)], forces.Select(force => force.X), 0.03);
        Oracle.Close([.. exactForces.Select(force => (double)force.Y)], forces.Select(force => force.Y), 0.03);
    }

    [Fact]
    public void Affinities_are_symmetric_and_sum_to_one()
    {
        var affinities = Affinities.Compute(Points, perplexity: 10, CancellationToken.None);

        var matrix = new Rows(Count, Count);
        for (var point = 0; point < Count; point++)
        {
            for (var pair = affinities.Starts[point]; pair < affinities.Starts[point + 1]; pair++)
                matrix[point][affinities.Others[pair]] += affinities.Values[pair];
        }

        Assert.True(matrix.Values.AsSpan().SequenceEqual(matrix.Transposed().Values));
        Assert.Equal(1, matrix.Values.Sum(), 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_finds_the_neighbours_that_comparing_all_pairs_does(bool arranged)
    {
        const int Neighbours = 7;
        var order = arranged ? Arrangement.NearbyOrder(Points) : [.. Enumerable.Range(0, Count)];
        var searched = (arranged ? Arrangement.OnPrincipalAxes(Points) : Points).Take(order);

        var found = new NeighbourSearch(searched).Find(searched, Neighbours, CancellationToken.None);

        var expected = order.SelectMany(point => order.OrderBy(other => Distance(point, other)).Take(Neighbours));
        Assert.Equal(expected, found.Points.Select(position => order[position]));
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
        var inputs = bench.InputsOf(bench.Build(study));
        using var signal = new SignalRuns(inputs);
        int[][] groups =
        [
            [0, 1],
            [2, 3],
        ];
        var progress = new List<double>();

        float[] Sequences(long seed, string run)
        {
            var shared = new LeasedFolder(new RunFolder(bench.Store, run).Unit("shared"), new Lease(1, 1));
            var maps = new JointMaps(
                inputs,
                signal,
                groups,
                new Fitting(seed, CancellationToken.None) { Shared = shared }
            );
            return [.. maps.Sequences(progress.Add).Values.SelectMany(sequence => sequence)];
        }

        // Two runs of two groups, each of 60 steps.
        const int Steps = 2 * 2 * 60;
        var first = Sequences(seed: 0, "one");
        Assert.Equal(Steps, progress.Count);
        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);

        Assert.Equal(first, Sequences(seed: -1, "one"));
        Assert.Equal(Steps, progress.Count);
        Assert.Equal(first, Sequences(seed: 1, "another"));
    }

    [Theory]
    [InlineData("none", 1, "though their labels do not")]
    [InlineData("by-class", 2, "diagnosis decides")]
    [InlineData("by-subject", 6, null)]
    public void Each_reading_of_the_published_embedding_says_what_it_leaks(string embedding, int maps, string? leak)
    {
        using var bench = new Bench(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 5 });
        var study = Bench.StudyOf(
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
        );

        var results = bench.Train(study);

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
        using var learner = Learners.Create(bench.InputsOf(dataset));
        var protocols = new Protocols(new Participants(dataset), study);
        var fold = protocols.FoldOf(new SubjectSplit([0, 1, 3, 4], [2], [5]), learner.ExamplesOf, cap: null);
        var inductive = new Fitting(1, CancellationToken.None);
        int[] everyone = [0, 1, 2, 3, 4, 5];
        var joint = inductive with { EmbeddedTogether = [everyone] };

        using var model = learner.Fit(fold.Training, fold.Validation, inductive);

        Assert.Throws<StoreException>(() => model.Score(fold.Test, CancellationToken.None));
        Assert.Throws<StoreException>(() => learner.Fit(fold.Training, fold.Validation, joint));
    }

    private static Vector2[] Embed(long seed, int iterations = 1000)
    {
        var settings = new EmbeddingSettings { Iterations = iterations };
        return TsneMap.Embed(Points.Values, Width, settings, seed, CancellationToken.None);
    }

    private static float Distance(int point, int other) =>
        TensorPrimitives.Distance<float>(Points[point], Points[other]);
}
