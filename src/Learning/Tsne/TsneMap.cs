using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tsne;

/// <summary>t-SNE to two dimensions (van der Maaten and Hinton, 2008), with scikit-learn's schedule.</summary>
public static class TsneMap
{
    private const int EarlySteps = 250,
        PointsAtOnce = 512;
    private const float Exaggeration = 12,
        StartDeviation = 1e-4f;

    /// <summary>Embeds points that lie one after another, each of <paramref name="width"/> values. The same seed gives the same bits on any number of cores.</summary>
    public static Vector2[] Embed(
        float[] values,
        int width,
        EmbeddingSettings settings,
        long seed,
        CancellationToken cancellation
    ) => Embed(new Rows(values.Length / width, width, values), settings, seed, _ => { }, cancellation);

    /// <summary>Embeds points, and tells <paramref name="progress"/> the share of the steps that are done.</summary>
    internal static Vector2[] Embed(
        Rows points,
        EmbeddingSettings settings,
        long seed,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var turned = Arrangement.OnPrincipalAxes(points);
        var order = Arrangement.NearbyOrder(turned);
        var positions = Descend(turned.Take(order), settings, seed, progress, cancellation);
        Array.Sort(order, positions);
        return positions;
    }

    private static Vector2[] Descend(
        Rows points,
        EmbeddingSettings settings,
        long seed,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var (affinities, repulsion, positions) = (
            Affinities.Of(points, settings.Perplexity, cancellation),
            new Repulsion(points.Count),
            Start(points, seed)
        );
        var (forces, moves, gains) = (
            new Vector2[points.Count],
            new Vector2[points.Count],
            Enumerable.Repeat(Vector2.One, points.Count).ToArray()
        );
        var rate = 4 * Math.Max(points.Count / Exaggeration / 4, 50);
        for (var step = 0; step < settings.Iterations; step++)
        {
            var (pull, momentum) =
                step < Math.Min(EarlySteps, settings.Iterations - 1) ? (Exaggeration, 0.5f) : (1, 0.8f);
            var push = (float)(1 / Math.Max(1e-30, repulsion.Compute(positions, forces, cancellation)));
            Cores.For(
                (points.Count + PointsAtOnce - 1) / PointsAtOnce,
                group =>
                {
                    for (
                        var point = group * PointsAtOnce;
                        point < Math.Min(points.Count, (group + 1) * PointsAtOnce);
                        point++
                    )
                    {
                        var gradient = pull * Attraction(affinities, positions, point) - push * forces[point];
                        gains[point] = new Vector2(
                            Gain(gains[point].X, gradient.X * moves[point].X),
                            Gain(gains[point].Y, gradient.Y * moves[point].Y)
                        );
                        moves[point] = momentum * moves[point] - rate * gains[point] * gradient;
                    }
                },
                cancellation
            );
            for (var point = 0; point < points.Count; point++)
                positions[point] += moves[point];
            progress((step + 1.0) / settings.Iterations);
        }

        return positions;
    }

    /// <summary>A coordinate that keeps moving downhill speeds up (Jacobs, 1988).</summary>
    private static float Gain(float gain, float agreement) =>
        Math.Max(0.01f, agreement < 0 ? gain + 0.2f : gain * 0.8f);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector2 Attraction(Affinities affinities, Vector2[] positions, int point)
    {
        var (own, at, end) = (positions[point], affinities.Starts[point], affinities.Starts[point + 1]);
        var (others, values, packed) = (affinities.Others, affinities.Values, Unsafe.BitCast<Vector2, double>(own));
        var places = MemoryMarshal.Cast<Vector2, double>(positions);

        // Four neighbours share a vector, each as its pair of coordinates.
        Vector256<float> here = Vector256.Create(packed).AsSingle(),
            sums = default;
        for (; at + 4 <= end; at += 4)
        {
            var gaps =
                here
                - Vector256
                    .Create(places[others[at]], places[others[at + 1]], places[others[at + 2]], places[others[at + 3]])
                    .AsSingle();
            var (squares, shares) = (
                gaps * gaps,
                Vector256.Shuffle(
                    Vector128.LoadUnsafe(ref values[at]).ToVector256Unsafe(),
                    Vector256.Create(0, 0, 1, 1, 2, 2, 3, 3)
                )
            );
            sums +=
                shares
                * gaps
                / (
                    Vector256<float>.One
                    + squares
                    + Vector256.Shuffle(squares, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6))
                );
        }

        var sum = new Vector2(sums[0] + sums[2] + sums[4] + sums[6], sums[1] + sums[3] + sums[5] + sums[7]);
        for (; at < end; at++)
            sum +=
                values[at] * (own - positions[others[at]]) / (1 + Vector2.DistanceSquared(own, positions[others[at]]));
        return sum;
    }

    /// <summary>The first two principal components, shrunk to a speck, with a little seeded noise to part points that coincide.</summary>
    private static Vector2[] Start(Rows turned, long seed)
    {
        var random = SeededRandom.Derive(seed, "tsne");
        var scale = StartDeviation / Math.Max(1e-15, TensorPrimitives.StdDev<float>(turned.Columns([0]).Values));
        float Along(int point, int axis) =>
            (float)(
                random.NextGaussian(0, StartDeviation / 100) + (axis < turned.Width ? scale * turned[point][axis] : 0)
            );
        return [.. Enumerable.Range(0, turned.Count).Select(point => new Vector2(Along(point, 0), Along(point, 1)))];
    }
}
