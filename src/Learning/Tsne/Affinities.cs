using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;

namespace AdhdEeg.Learning.Tsne;

/// <summary>t-SNE's symmetric input similarities, as sparse rows that sum to one in all.</summary>
/// <param name="Starts">Where each point's row starts in the other two arrays, and lastly their length.</param>
/// <param name="Others">The other point of each pair.</param>
/// <param name="Values">Each pair's similarity.</param>
internal sealed record Affinities(int[] Starts, int[] Others, float[] Values)
{
    private const int MaxBisections = 50;
    private const double EntropyTolerance = 1e-4;
    private const double MinMeanGap = 1e-30;
    private const double MaxPrecision = 1e30;

    /// <summary>Below this an exponential adds nothing, and is slow to compute.</summary>
    private const float MinExponent = -60;

    /// <summary>Gives each point a Gaussian over its nearest neighbours, as wide as gives the perplexity.</summary>
    public static Affinities Compute(Rows points, double perplexity, CancellationToken cancellation)
    {
        // The search finds the point itself as well.
        var perPoint = Math.Min(points.Count, (int)(3 * perplexity) + 2);
        var (neighbours, distances) = new NeighbourSearch(points).Find(points, perPoint, cancellation);

        void ConvertRow(int point)
        {
            var self = neighbours.AsSpan(point * perPoint, perPoint).IndexOf(point);
            ToProbabilities(distances.AsSpan(point * perPoint, perPoint), self, entropy: Math.Log(perplexity));
        }

        Cores.For(points.Count, ConvertRow, cancellation);
        return Symmetrise(neighbours, probabilities: distances, perPoint, cancellation);
    }

    /// <summary>(p(j|i) + p(i|j)) / 2n for each pair. A pair in either's list goes in both rows.</summary>
    private static Affinities Symmetrise(
        int[] neighbours,
        float[] probabilities,
        int perPoint,
        CancellationToken cancellation
    )
    {
        var points = neighbours.Length / perPoint;
        var reverseRanks = ReverseRanks(neighbours, perPoint, cancellation);
        var starts = RowStarts(neighbours, reverseRanks, perPoint);
        var affinities = new Affinities(starts, new int[starts[^1]], new float[starts[^1]]);
        var nextFree = starts.ToArray();

        void Append(int row, int other, float value)
        {
            affinities.Others[nextFree[row]] = other;
            affinities.Values[nextFree[row]] = value;
            nextFree[row]++;
        }

        for (var pair = 0; pair < neighbours.Length; pair++)
        {
            var point = pair / perPoint;
            var neighbour = neighbours[pair];
            var isMutual = reverseRanks[pair] >= 0;
            var reverse = isMutual ? probabilities[neighbour * perPoint + reverseRanks[pair]] : 0;
            var value = (probabilities[pair] + reverse) / (2 * points);
            Append(point, neighbour, value);
            if (!isMutual)
                Append(neighbour, point, value);
        }

        return affinities;
    }

    /// <summary>For each neighbour of each point, the point's rank in that neighbour's own list, or -1.</summary>
    private static int[] ReverseRanks(int[] neighbours, int perPoint, CancellationToken cancellation)
    {
        var ranks = new int[neighbours.Length];

        void RankPoint(int point)
        {
            for (var pair = point * perPoint; pair < (point + 1) * perPoint; pair++)
                ranks[pair] = neighbours.AsSpan(neighbours[pair] * perPoint, perPoint).IndexOf(point);
        }

        Cores.For(neighbours.Length / perPoint, RankPoint, cancellation);
        return ranks;
    }

    /// <summary>A row holds the point's own neighbours, and the other points that have it among theirs.</summary>
    private static int[] RowStarts(int[] neighbours, int[] reverseRanks, int perPoint)
    {
        var extra = new int[neighbours.Length / perPoint];
        for (var pair = 0; pair < neighbours.Length; pair++)
        {
            if (reverseRanks[pair] < 0)
                extra[neighbours[pair]]++;
        }

        var starts = new int[extra.Length + 1];
        for (var point = 0; point < extra.Length; point++)
            starts[point + 1] = starts[point] + perPoint + extra[point];
        return starts;
    }

    /// <summary>
    /// Replaces rising squared distances by probabilities of the wanted entropy, by bisection on the Gaussian's
    /// precision.
    /// </summary>
    /// <param name="self">Where the point itself is in the row, or -1.</param>
    private static void ToProbabilities(Span<float> row, int self, double entropy)
    {
        // Measuring from the nearest other point keeps the exponentials from underflowing.
        Span<float> gaps = stackalloc float[row.Length];
        TensorPrimitives.Subtract(row, row[Math.Min(1, row.Length - 1)], gaps);
        TensorPrimitives.Max(gaps, 0, gaps);

        var precision = 1 / Math.Max(MinMeanGap, TensorPrimitives.Average<float>(gaps));
        var low = 0.0;
        var high = double.PositiveInfinity;
        for (var bisection = 0; bisection < MaxBisections; bisection++)
        {
            TensorPrimitives.Multiply(gaps, (float)-Math.Min(precision, MaxPrecision), row);
            TensorPrimitives.Max(row, MinExponent, row);
            TensorPrimitives.Exp<float>(row, row);
            if (self >= 0)
                row[self] = 0;
            var sum = TensorPrimitives.Sum<float>(row);
            TensorPrimitives.Divide(row, sum, row);

            var excessEntropy = Math.Log(sum) + precision * TensorPrimitives.Dot<float>(gaps, row) - entropy;
            if (Math.Abs(excessEntropy) < EntropyTolerance)
                return;
            if (excessEntropy > 0)
                low = precision;
            else
                high = precision;
            precision = double.IsFinite(high) ? (low + high) / 2 : 2 * precision;
        }
    }
}
