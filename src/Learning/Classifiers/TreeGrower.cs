using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>A split at a threshold, whose children are at <paramref name="Left"/> and after it. A leaf has feature -1, and its share of ADHD as its value.</summary>
internal readonly record struct TreeNode(int Feature, float Value, int Left);

/// <summary>Grows one CART tree by Gini impurity, always splitting next the leaf that gains most.</summary>
internal sealed class TreeGrower(Rows columns, bool[] isAdhd, ForestOptions options, SeededRandom random)
{
    private readonly List<TreeNode> _nodes = [];
    private readonly PriorityQueue<(int Node, int[] Rows, int Feature, float Threshold), (double, int)> _leaves = new();
    private readonly int[] _features = [.. Enumerable.Range(0, columns.Count)];
    private readonly int[] _weights = new int[isAdhd.Length];

    public List<TreeNode> Grow()
    {
        for (var draw = 0; draw < isAdhd.Length; draw++)
            _weights[options.Bagged ? random.Next(isAdhd.Length) : draw]++;
        AddLeaf([.. Enumerable.Range(0, isAdhd.Length).Where(row => _weights[row] > 0)]);
        for (var splits = 0; splits < options.MaxSplits && _leaves.TryDequeue(out var leaf, out _); splits++)
        {
            _nodes[leaf.Node] = new TreeNode(leaf.Feature, leaf.Threshold, _nodes.Count);
            AddLeaf(Array.FindAll(leaf.Rows, row => columns[leaf.Feature][row] <= leaf.Threshold));
            AddLeaf(Array.FindAll(leaf.Rows, row => columns[leaf.Feature][row] > leaf.Threshold));
        }

        return _nodes;
    }

    private void AddLeaf(int[] rows)
    {
        var (total, positives) = (rows.Sum(row => _weights[row]), rows.Sum(row => isAdhd[row] ? _weights[row] : 0));
        _nodes.Add(new TreeNode(-1, (float)positives / total, 0));
        if (positives == 0 || positives == total)
            return;

        var (keys, wanted, best) = (
            new long[rows.Length],
            options.RandomFeatures ? (int)Math.Sqrt(_features.Length) : _features.Length,
            (Gain: -1.0, Feature: -1, Threshold: 0f)
        );
        for (var tried = 0; tried < _features.Length && (tried < wanted || best.Feature < 0); tried++)
        {
            var pick = random.Next(tried, _features.Length);
            (_features[tried], _features[pick]) = (_features[pick], _features[tried]);
            if (
                BestCut(columns[_features[tried]], rows, keys, total, positives) is var (gain, threshold)
                && gain > best.Gain
            )
                best = (gain, _features[tried], threshold);
        }

        if (best.Feature >= 0)
            _leaves.Enqueue((_nodes.Count - 1, rows, best.Feature, best.Threshold), (-best.Gain, _nodes.Count));
    }

    /// <summary>The largest fall in weighted impurity along one feature, or -1 where it is constant.</summary>
    private (double Gain, float Threshold) BestCut(
        ReadOnlySpan<float> values,
        int[] rows,
        long[] keys,
        double total,
        double positives
    )
    {
        // A float's bits, with the negative ones reversed, sort as it does. The row rides in the key's lower half.
        for (var i = 0; i < rows.Length; i++)
        {
            var bits = BitConverter.SingleToInt32Bits(values[rows[i]]);
            keys[i] = ((long)(bits ^ ((bits >> 31) & int.MaxValue)) << 32) | (uint)rows[i];
        }

        Array.Sort(keys);
        var (left, leftPositives, best) = (0.0, 0.0, (Gain: -1.0, Threshold: 0f));
        for (var i = 0; i + 1 < keys.Length; i++)
        {
            var (row, next) = ((int)keys[i], (int)keys[i + 1]);
            (left, leftPositives) = (left + _weights[row], leftPositives + (isAdhd[row] ? _weights[row] : 0));
            var excess = leftPositives - left * positives / total;
            if (
                values[next] > values[row]
                && excess * excess * total / (left * (total - left)) is var gain
                && gain > best.Gain
            )
                best = (
                    gain,
                    (values[row] + values[next]) / 2 is var middle && middle < values[next] ? middle : values[row]
                );
        }

        return best;
    }
}
