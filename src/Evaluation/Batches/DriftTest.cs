using AdhdEeg.Signal;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>Tests whether subjects who were recorded one after another are more alike than chance has it.</summary>
/// <param name="P">The one-sided p, from shuffling the order within each class.</param>
/// <param name="Z">The neighbours' distance less the shuffles' mean, over their standard deviation.</param>
internal sealed record DriftTest(double P, double Z)
{
    private const int Shuffles = BatchFindings.Shuffles;

    /// <summary>A shuffle within this share of the real length ties with it, whatever the rounding.</summary>
    private const double TieTolerance = 1e-9;

    public static DriftTest Run(Chains chains, DistanceMatrix distances, CancellationToken cancellation)
    {
        var observed = chains.All.Sum(chain => Length(chain, distances));
        var shuffledChains = chains.All.Select(chain => chain.ToArray()).ToList();
        var random = SeededRandom.Derive(0, "batches");
        var lengths = new double[Shuffles];
        for (var shuffle = 0; shuffle < Shuffles; shuffle++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var chain in shuffledChains)
            {
                random.Shuffle<int>(chain);
                lengths[shuffle] += Length(chain, distances);
            }
        }

        var asShort = lengths.Count(length => length <= observed * (1 + TieTolerance));
        var (mean, deviation) = lengths.MeanStandardDeviation();
        var z = deviation > TieTolerance * mean ? (observed - mean) / deviation : 0;
        return new DriftTest((asShort + 1.0) / (Shuffles + 1), z);
    }

    /// <summary>The sum of the distances between neighbours.</summary>
    private static double Length(int[] chain, DistanceMatrix distances)
    {
        var length = 0.0;
        for (var link = 1; link < chain.Length; link++)
            length += distances[chain[link - 1], chain[link]];
        return length;
    }
}
