using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Grows one CART tree by Gini impurity, always splitting next the leaf that gains most.</summary>
/// <param name="columns">The training examples, as features by examples.</param>
internal sealed class TreeGrower(Rows columns, bool[] isAdhd, ForestOptions options, SeededRandom random)
{
    private readonly List<TreeNode> _nodes = [];

    /// <summary>The leaves that can be split, largest gain first and then oldest first.</summary>
    private readonly PriorityQueue<Candidate, (double NegativeGain, int Node)> _candidates = new();

    /// <summary>All the features, which are shuffled further as each leaf draws some.</summary>
    private readonly int[] _features = [.. Enumerable.Range(0, columns.Count)];

    /// <summary>How often each example is in the tree's sample.</summary>
    private readonly int[] _copies = new int[isAdhd.Length];

    public List<TreeNode> Grow()
    {
        for (var draw = 0; draw < isAdhd.Length; draw++)
        {
            var row = options.Bagged ? random.Next(isAdhd.Length) : draw;
            _copies[row]++;
        }

        AddLeaf([.. Enumerable.Range(0, isAdhd.Length).Where(row => _copies[row] > 0)]);
        for (var splits = 0; splits < options.MaxSplits && _candidates.Count > 0; splits++)
            Split(_candidates.Dequeue());
        return _nodes;
    }

    /// <summary>A number that sorts as <paramref name="value"/> does, with the row in its lower half.</summary>
    private static long SortKey(float value, int row)
    {
        // A float's bits sort as it does, once those of the negative ones are reversed.
        var bits = BitConverter.SingleToInt32Bits(value);
        var ordered = bits ^ ((bits >> 31) & int.MaxValue);
        return ((long)ordered << 32) | (uint)row;
    }

    /// <summary>The middle of two values, or the lower where that would round up to the higher.</summary>
    private static float ThresholdBetween(float lower, float higher)
    {
        var middle = (lower + higher) / 2;
        return middle < higher ? middle : lower;
    }

    private void Split(Candidate leaf)
    {
        var cut = leaf.Cut;
        _nodes[leaf.Node] = new TreeNode(cut.Feature, cut.Threshold, Left: _nodes.Count);
        AddLeaf(Array.FindAll(leaf.Rows, row => columns[cut.Feature][row] <= cut.Threshold));
        AddLeaf(Array.FindAll(leaf.Rows, row => columns[cut.Feature][row] > cut.Threshold));
    }

    private void AddLeaf(int[] rows)
    {
        var total = rows.Sum(row => _copies[row]);
        var adhd = rows.Sum(row => isAdhd[row] ? _copies[row] : 0);
        var node = _nodes.Count;
        _nodes.Add(TreeNode.Leaf((float)adhd / total));
        if (adhd == 0 || adhd == total)
            return;

        var cut = BestCut(rows, total, adhd);
        if (cut != Cut.None)
            _candidates.Enqueue(new Candidate(node, rows, cut), (-cut.Gain, node));
    }

    /// <summary>Tries features in random order: as many as wanted, and more while all have been constant.</summary>
    private Cut BestCut(int[] rows, int total, int adhd)
    {
        var wanted = options.RandomFeatures ? (int)Math.Sqrt(_features.Length) : _features.Length;
        var keys = new long[rows.Length];
        var best = Cut.None;
        for (var tried = 0; tried < _features.Length; tried++)
        {
            if (tried >= wanted && best != Cut.None)
                break;

            var pick = random.Next(tried, _features.Length);
            (_features[tried], _features[pick]) = (_features[pick], _features[tried]);
            var cut = BestCutAlong(_features[tried], rows, keys, total, adhd);
            if (cut.Gain > best.Gain)
                best = cut;
        }

        return best;
    }

    /// <summary>The cut of one feature that lowers the impurity most, or none where it is constant.</summary>
    /// <param name="keys">Room to sort the rows in.</param>
    private Cut BestCutAlong(int feature, int[] rows, long[] keys, double total, double adhd)
    {
        ReadOnlySpan<float> values = columns[feature];
        for (var i = 0; i < rows.Length; i++)
            keys[i] = SortKey(values[rows[i]], rows[i]);
        Array.Sort(keys);

        var left = 0.0;
        var leftAdhd = 0.0;
        var best = Cut.None;
        for (var i = 0; i + 1 < keys.Length; i++)
        {
            var row = (int)keys[i];
            var next = (int)keys[i + 1];
            left += _copies[row];
            leftAdhd += isAdhd[row] ? _copies[row] : 0;
            if (values[next] > values[row])
            {
                // Half the fall in weighted Gini impurity, from how far the left side is from its share of ADHD.
                var excess = leftAdhd - left * adhd / total;
                var gain = excess * excess * total / (left * (total - left));
                if (gain > best.Gain)
                    best = new Cut(feature, ThresholdBetween(values[row], values[next]), gain);
            }
        }

        return best;
    }

    private readonly record struct Cut(int Feature, float Threshold, double Gain)
    {
        public static Cut None => new(Feature: -1, Threshold: 0, Gain: -1);
    }

    /// <summary>A leaf, the examples that reach it, and the best way to split them.</summary>
    private readonly record struct Candidate(int Node, int[] Rows, Cut Cut);
}
