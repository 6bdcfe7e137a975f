using System.Numerics;
using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Tsne;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Tests.Tsne;

public class TsneTests
{
    private static readonly JsonNode Expected = Oracle.Load("tsne");

    private static Vector2[] Embed(long seed, int iterations = 1000) => TsneMap.Embed(Expected["x"].Floats(), 8, new EmbeddingSettings { Iterations = iterations }, seed, CancellationToken.None);

    [Fact]
    public void The_map_is_as_trustworthy_as_scikit_learns()
    {
        const int Count = 700, Neighbours = 10;
        var (points, map) = (new Rows(Count, 8, Expected["x"].Floats()), Embed(1));
        var intrusion = Enumerable.Range(0, Count).Sum(point =>
        {
            var others = Enumerable.Range(0, Count).Where(other => other != point).ToList();
            var ranked = others.OrderBy(other => TensorPrimitives.Distance<float>(points[point], points[other])).ToList();
            return others.OrderBy(other => Vector2.Distance(map[point], map[other])).Take(Neighbours).Sum(other => Math.Max(0, ranked.IndexOf(other) + 1 - Neighbours));
        });
        Assert.Equal((double)Expected["trustworthiness"]!, 1 - 2.0 * intrusion / (Count * Neighbours * (2 * Count - 3 * Neighbours - 1)), 0.02);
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
        var exact = map.Select(a => map.Aggregate(Vector2.Zero, (sum, b) => sum + (a - b) / MathF.Pow(1 + Vector2.DistanceSquared(a, b), 2)));
        Oracle.Close([.. exact.Select(force => (double)force.X)], forces.Select(force => force.X), 0.03);
    }

    [Fact]
    public void The_inductive_mode_fits_with_the_test_subjects_files_gone()
    {
        using var bench = new Bench(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 5 });
        var study = Bench.StudyOf("tsne-cnn", "prepare.segment_seconds=1", "prepare.same_seconds=2", "model.tsne.sample=200", "model.tsne.iterations=60", "train.epochs=1");
        var dataset = bench.Build(study);
        foreach (var part in dataset.Recordings[5].AllSets.SelectMany(set => set.Parts)) bench.Store.Delete(part.File);
        using var learner = Learners.Create(new Inputs(bench.Store, dataset.Recordings, dataset.Preparation.Electrodes, study));
        var fold = new Protocols(new Participants(dataset), study).FoldOf(new SubjectSplit([0, 1, 3, 4], [2], [5]), learner.ExamplesOf, null);

        using var model = learner.Fit(fold.Training, fold.Validation, new Fitting(1, CancellationToken.None));
        Assert.Throws<StoreException>(() => model.Score(fold.Test, CancellationToken.None));
        Assert.Throws<StoreException>(() => learner.Fit(fold.Training, fold.Validation, new Fitting(1, CancellationToken.None) { Transductive = fold.Test }));
    }

    [Fact]
    public void No_step_of_the_network_depends_on_a_later_one()
    {
        lock (TorchRuntime.InUse)
        {
            using var scope = torch.NewDisposeScope();
            using var network = new CausalNetwork(12, 120, 10);
            var input = torch.randn(1, 12, 60);
            var changed = input.clone();
            changed.narrow(2, 40, 20).add_(5);
            var moved = (network.Steps(input) - network.Steps(changed)).abs().amax([0, 1]).data<float>().ToArray();
            Assert.Equal(40, Array.FindIndex(moved, value => value > 1e-5));
        }
    }
}
