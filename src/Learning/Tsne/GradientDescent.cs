using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Moves a t-SNE map's points downhill, with scikit-learn's schedule.</summary>
/// <param name="points">The points, on their principal axes.</param>
internal sealed class GradientDescent(Rows points, Affinities affinities, long seed)
{
    // In the early steps, attraction is exaggerated, so that clusters form.
    private const int EarlySteps = 250;
    private const float EarlyExaggeration = 12;
    private const float EarlyMomentum = 0.5f;
    private const float LateMomentum = 0.8f;

    private const float StartDeviation = 1e-4f;
    private const int PointsPerTask = 512;

    /// <summary>scikit-learn's automatic rate, times the 4 that the gradient here leaves out.</summary>
    private readonly float _rate = 4 * Math.Max(points.Count / EarlyExaggeration / 4, 50);

    private readonly Repulsion _repulsion = new(points.Count);
    private readonly Vector2[] _positions = StartingPositions(points, seed);
    private readonly Vector2[] _repulsiveForces = new Vector2[points.Count];
    private readonly Vector2[] _moves = new Vector2[points.Count];
    private readonly Vector2[] _gains = [.. Enumerable.Repeat(Vector2.One, points.Count)];

    /// <summary>Takes the steps, and returns where the points end.</summary>
    public Vector2[] Run(int steps, Action<double> progress, CancellationToken cancellation)
    {
        var earlySteps = Math.Min(EarlySteps, steps - 1);
        for (var step = 0; step < steps; step++)
        {
            if (step < earlySteps)
                Step(EarlyExaggeration, EarlyMomentum, cancellation);
            else
                Step(exaggeration: 1, LateMomentum, cancellation);
            progress((step + 1.0) / steps);
        }

        return _positions;
    }

    /// <summary>The first two principal components, made tiny, with noise to part points that coincide.</summary>
    private static Vector2[] StartingPositions(Rows points, long seed)
    {
        var random = SeededRandom.Derive(seed, "tsne");
        var firstDeviation = TensorPrimitives.StdDev<float>(points.Columns([0]).Values);
        var scale = StartDeviation / Math.Max(1e-15, firstDeviation);

        float Coordinate(int point, int axis)
        {
            var component = axis < points.Width ? scale * points[point][axis] : 0;
            return (float)(random.NextGaussian(0, StartDeviation / 100) + component);
        }

        var positions = new Vector2[points.Count];
        for (var point = 0; point < positions.Length; point++)
            positions[point] = new Vector2(Coordinate(point, 0), Coordinate(point, 1));
        return positions;
    }

    /// <summary>A coordinate that keeps moving downhill speeds up, and any other slows down (Jacobs, 1988).</summary>
    private static float NextGain(float gain, float gradient, float lastMove)
    {
        var isDownhill = gradient * lastMove < 0;
        return Math.Max(0.01f, isDownhill ? gain + 0.2f : gain * 0.8f);
    }

    /// <summary>Σ p (y - y') / (1 + |y - y'|²) over a point's neighbours y', whose affinities to it are p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector2 Attraction(Affinities affinities, Vector2[] positions, int point)
    {
        var position = positions[point];
        var others = affinities.Others;
        var values = affinities.Values;
        var pair = affinities.Starts[point];
        var end = affinities.Starts[point + 1];

        // Four neighbours share a vector, as x, y, x, y and so on. Read as a double, each x and y load together.
        var packed = MemoryMarshal.Cast<Vector2, double>(positions);
        var here = Vector256.Create(Unsafe.BitCast<Vector2, double>(position)).AsSingle();
        var sums = Vector256<float>.Zero;
        for (; pair + 4 <= end; pair += 4)
        {
            var there = Vector256.Create(
                packed[others[pair]],
                packed[others[pair + 1]],
                packed[others[pair + 2]],
                packed[others[pair + 3]]
            );
            var gaps = here - there.AsSingle();
            var squares = gaps * gaps;
            var otherAxisSquares = Vector256.Shuffle(squares, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6));
            var fourAffinities = Vector128.LoadUnsafe(ref values[pair]).ToVector256Unsafe();
            var eachTwice = Vector256.Shuffle(fourAffinities, Vector256.Create(0, 0, 1, 1, 2, 2, 3, 3));
            sums += eachTwice * gaps / (Vector256<float>.One + squares + otherAxisSquares);
        }

        var sum = new Vector2(sums[0] + sums[2] + sums[4] + sums[6], sums[1] + sums[3] + sums[5] + sums[7]);
        for (; pair < end; pair++)
        {
            var other = positions[others[pair]];
            sum += values[pair] * (position - other) / (1 + Vector2.DistanceSquared(position, other));
        }

        return sum;
    }

    private void Step(float exaggeration, float momentum, CancellationToken cancellation)
    {
        var totalSimilarity = _repulsion.Compute(_positions, _repulsiveForces, cancellation);
        var repulsionScale = (float)(1 / Math.Max(1e-30, totalSimilarity));

        void FindMoves(int task)
        {
            var end = Math.Min(_positions.Length, (task + 1) * PointsPerTask);
            for (var point = task * PointsPerTask; point < end; point++)
            {
                var attraction = exaggeration * Attraction(affinities, _positions, point);
                var gradient = attraction - repulsionScale * _repulsiveForces[point];
                var gainX = NextGain(_gains[point].X, gradient.X, _moves[point].X);
                var gainY = NextGain(_gains[point].Y, gradient.Y, _moves[point].Y);
                _gains[point] = new Vector2(gainX, gainY);
                _moves[point] = momentum * _moves[point] - _rate * _gains[point] * gradient;
            }
        }

        // No point moves until every move is known.
        Cores.For((_positions.Length + PointsPerTask - 1) / PointsPerTask, FindMoves, cancellation);
        for (var point = 0; point < _positions.Length; point++)
            _positions[point] += _moves[point];
    }
}
