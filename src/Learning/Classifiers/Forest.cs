using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Classifiers;

/// <param name="Trees">How many trees are averaged.</param>
/// <param name="MaxSplits">The most splits in one.</param>
/// <param name="Bagged">Whether each grows on a bootstrap sample.</param>
/// <param name="RandomFeatures">Whether each split tries only the root of the number of features.</param>
internal sealed record ForestOptions(int Trees, int MaxSplits, bool Bagged, bool RandomFeatures);

/// <summary>One decision tree, bagged trees or a random forest. The probability is the mean share of ADHD in the leaves reached.</summary>
internal sealed class Forest(ForestOptions options) : IClassifier
{
    private TreeNode[] _nodes = [];
    private int[] _roots = [];

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var (columns, trees) = (training.Rows.Transposed(), new List<TreeNode>[options.Trees]);
        Cores.For(
            trees.Length,
            tree =>
                trees[tree] = new TreeGrower(
                    columns,
                    training.IsAdhd,
                    options,
                    SeededRandom.Derive(fitting.Seed, "tree", tree)
                ).Grow(),
            fitting.Cancellation
        );
        _nodes = [.. trees.SelectMany(tree => tree)];
        _roots = new int[trees.Length];
        for (var tree = 1; tree < trees.Length; tree++)
            _roots[tree] = _roots[tree - 1] + trees[tree - 1].Count;
    }

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        rows.Map(
            row =>
                _roots.Average(root =>
                {
                    var node = _nodes[root];
                    while (node.Feature >= 0)
                        node = _nodes[root + node.Left + (rows[row][node.Feature] <= node.Value ? 0 : 1)];
                    return node.Value;
                }),
            cancellation
        );

    public void Save(ArrayPack pack)
    {
        pack.Put<int>("trees.roots", _roots);
        pack.Put<int>("trees.features", [.. _nodes.Select(node => node.Feature)]);
        pack.Put<int>("trees.left", [.. _nodes.Select(node => node.Left)]);
        pack.Put<float>("trees.values", [.. _nodes.Select(node => node.Value)]);
    }

    public void Load(ArrayFile saved)
    {
        _roots = saved.ReadAll<int>("trees.roots");
        _nodes =
        [
            .. saved
                .ReadAll<int>("trees.features")
                .Zip(saved.ReadAll<float>("trees.values"), saved.ReadAll<int>("trees.left"))
                .Select(node => new TreeNode(node.First, node.Second, node.Third)),
        ];
    }
}
