using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>What makes a <see cref="Forest"/> one tree, bagged trees or a random forest.</summary>
/// <param name="Trees">How many trees are averaged.</param>
/// <param name="MaxSplits">The most splits in one.</param>
/// <param name="Bagged">Whether each grows on a bootstrap sample.</param>
/// <param name="RandomFeatures">Whether each split tries only the root of the number of features.</param>
internal sealed record ForestOptions(int Trees, int MaxSplits, bool Bagged, bool RandomFeatures);

/// <summary>One or more decision trees. The probability is the mean share of ADHD in the leaves reached.</summary>
internal sealed class Forest(ForestOptions options) : IClassifier
{
    /// <summary>The nodes of all the trees, one tree after another.</summary>
    private TreeNode[] _nodes = [];

    /// <summary>Where each tree starts in <see cref="_nodes"/>.</summary>
    private int[] _roots = [];

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var columns = training.Rows.Transposed();
        var trees = new List<TreeNode>[options.Trees];

        void Grow(int tree)
        {
            var random = SeededRandom.Derive(fitting.Seed, "tree", tree);
            trees[tree] = new TreeGrower(columns, training.IsAdhd, options, random).Grow();
        }

        Cores.For(trees.Length, Grow, fitting.Cancellation);
        _nodes = [.. trees.SelectMany(tree => tree)];
        _roots = new int[trees.Length];
        for (var tree = 1; tree < trees.Length; tree++)
            _roots[tree] = _roots[tree - 1] + trees[tree - 1].Count;
    }

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        rows.Map(row => _roots.Average(root => ShareOfAdhd(root, rows[row])), cancellation);

    public void Save(ArrayPack pack)
    {
        pack.Put<int>("trees.roots", _roots);
        pack.Put<int>("trees.features", Array.ConvertAll(_nodes, node => node.Feature));
        pack.Put<int>("trees.left", Array.ConvertAll(_nodes, node => node.Left));
        pack.Put<float>("trees.values", Array.ConvertAll(_nodes, node => node.Value));
    }

    public void Load(ArrayFile saved)
    {
        _roots = saved.ReadAll<int>("trees.roots");
        var features = saved.ReadAll<int>("trees.features");
        var lefts = saved.ReadAll<int>("trees.left");
        var values = saved.ReadAll<float>("trees.values");
        _nodes = new TreeNode[features.Length];
        for (var i = 0; i < _nodes.Length; i++)
            _nodes[i] = new TreeNode(features[i], values[i], lefts[i]);
    }

    /// <summary>Follows one tree's splits down to a leaf.</summary>
    private float ShareOfAdhd(int root, ReadOnlySpan<float> row)
    {
        var node = _nodes[root];
        while (!node.IsLeaf)
        {
            var child = row[node.Feature] <= node.Value ? node.Left : node.Right;
            node = _nodes[root + child];
        }

        return node.Value;
    }
}
