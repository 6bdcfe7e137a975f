using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;

namespace AdhdEeg.Learning.Tsne;

/// <summary>t-SNE's symmetric input similarities, as sparse rows that sum to one in all.</summary>
internal sealed record Affinities(int[] Starts, int[] Others, float[] Values)
{
    /// <summary>Each point's Gaussian, over three times the perplexity of neighbours, is as wide as gives that perplexity.</summary>
    public static Affinities Of(Rows points, double perplexity, CancellationToken cancellation)
    {
        // The search finds the point itself as well.
        var count = Math.Min(points.Count, (int)(3 * perplexity) + 2);
        var (neighbours, shares) = new NeighbourSearch(points).Find(points, count, cancellation);
        Cores.For(
            points.Count,
            point =>
                ToShares(
                    neighbours.AsSpan(point * count, count).IndexOf(point),
                    shares.AsSpan(point * count, count),
                    Math.Log(perplexity)
                ),
            cancellation
        );

        // A pair that is in both points' lists is joined into one entry of each row.
        var (starts, mutual) = (new int[points.Count + 1], new int[neighbours.Length]);
        Cores.For(
            points.Count,
            point =>
            {
                for (var at = point * count; at < (point + 1) * count; at++)
                    mutual[at] = neighbours.AsSpan(neighbours[at] * count, count).IndexOf(point);
            },
            cancellation
        );
        for (var at = 0; at < neighbours.Length; at++)
            starts[neighbours[at] + 1] += mutual[at] < 0 ? 1 : 0;
        for (var point = 0; point < points.Count; point++)
            starts[point + 1] += starts[point] + count;
        var (others, values, next) = (new int[starts[^1]], new float[starts[^1]], starts.ToArray());
        for (var at = 0; at < neighbours.Length; at++)
        {
            var (point, other) = (at / count, neighbours[at]);
            var value = (shares[at] + (mutual[at] < 0 ? 0 : shares[other * count + mutual[at]])) / (2 * points.Count);
            (others[next[point]], values[next[point]++]) = (other, value);
            if (mutual[at] < 0)
                (others[next[other]], values[next[other]++]) = (point, value);
        }

        return new Affinities(starts, others, values);
    }

    /// <summary>Turns squared distances into probabilities of the wanted entropy, by bisection on the Gaussian's precision.</summary>
    private static void ToShares(int self, Span<float> distances, double entropy)
    {
        Span<float> gaps = stackalloc float[distances.Length];
        TensorPrimitives.Subtract(distances, distances[Math.Min(1, distances.Length - 1)], gaps);
        TensorPrimitives.Max(gaps, 0, gaps);
        var (precision, low, high) = (
            1 / Math.Max(1e-30, TensorPrimitives.Average<float>(gaps)),
            0.0,
            double.PositiveInfinity
        );
        for (var step = 0; step < 50; step++)
        {
            TensorPrimitives.Multiply(gaps, (float)-Math.Min(precision, 1e30), distances);
            TensorPrimitives.Max(distances, -60, distances);
            TensorPrimitives.Exp<float>(distances, distances);
            if (self >= 0)
                distances[self] = 0;
            var sum = TensorPrimitives.Sum<float>(distances);
            TensorPrimitives.Divide(distances, sum, distances);
            var excess = Math.Log(sum) + precision * TensorPrimitives.Dot<float>(gaps, distances) - entropy;
            if (Math.Abs(excess) < 1e-4)
                return;
            (low, high) = excess > 0 ? (precision, high) : (low, precision);
            precision = double.IsFinite(high) ? (low + high) / 2 : 2 * precision;
        }
    }
}
