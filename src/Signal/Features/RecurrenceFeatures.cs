using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Features;

/// <summary>
/// The three features that compare all pairs of embedded points. One that the signal leaves undefined is NaN.
/// </summary>
/// <param name="Lyapunov">The largest exponent, in nats a sample (Rosenstein, Collins and De Luca, 1993).</param>
/// <param name="CorrelationDimension">Grassberger and Procaccia's (1983).</param>
/// <param name="ApproximateEntropy">Pincus's (1991).</param>
public readonly record struct Recurrences(float Lyapunov, float CorrelationDimension, float ApproximateEntropy);

/// <summary>
/// Measures <see cref="Recurrences"/> of signals of one length. Pairs are taken by their distance in time. All three
/// features then read one row of differences x[i] - x[i + d], a vector at a time. One thread uses an instance at a
/// time.
/// </summary>
/// <param name="length">The samples in each signal.</param>
/// <param name="entropyOrder">The length of approximate entropy's patterns.</param>
/// <param name="entropyTolerance">Its tolerance, in deviations.</param>
public sealed class RecurrenceFeatures(int length, int entropyOrder = 2, double entropyTolerance = 0.2)
{
    /// <summary>
    /// The correlation sum is fitted at this many radii, from a half to a twentieth of the root mean square distance.
    /// </summary>
    private const int Radii = 12;
    private const int LeastPairs = 10;

    private const int LeastSteps = 4;
    private const int MostSteps = 20;

    private readonly AlignedFloats _signal = new(length + 2 * Lanes.Width);
    private readonly AlignedFloats _gaps = new(length + 2 * Lanes.Width);
    private readonly AlignedFloats _distances = new(length + Lanes.Width);
    private readonly AlignedFloats _shorter = new(length);
    private readonly AlignedFloats _longer = new(length);
    private readonly AlignedFloats _nearest = new(length);
    private readonly AlignedFloats _partner = new(length);
    private readonly long[] _within = new long[Radii];
    private readonly float[] _radii = new float[Radii];

    /// <summary>Measures a signal in an embedding, such as <see cref="Embedding.For"/> gives.</summary>
    public Recurrences Measure(ReadOnlySpan<float> signal, Embedding embedding)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(signal.Length, length, nameof(signal));
        if (TensorPrimitives.Min(signal) == TensorPrimitives.Max(signal) || length <= entropyOrder)
            return new Recurrences(float.NaN, float.NaN, float.NaN);

        // Beyond its end the signal is NaN, so pairs that reach there fail every comparison and need no edge case.
        _signal.Span.Fill(float.NaN);
        signal.CopyTo(_signal.Span);
        var variance = MathF.Pow(TensorPrimitives.StdDev(signal), 2);
        var steps = Math.Clamp(embedding.Theiler, LeastSteps, MostSteps);
        for (var i = 0; i < Radii; i++)
            _radii[i] = 2 * embedding.Dimension * variance * MathF.Pow(0.5f * MathF.Pow(0.1f, i / (Radii - 1f)), 2);
        Array.Clear(_within);
        _shorter.Span.Fill(1);
        _longer.Span.Fill(1);
        _nearest.Span.Fill(float.MaxValue);
        var points = embedding.Points(length);
        var tolerance = (float)(entropyTolerance * entropyTolerance) * variance;
        for (var delay = 1; delay < length; delay++)
        {
            SquareGaps(delay);
            CountPatterns(delay, tolerance);
            if (delay > embedding.Theiler && delay < points)
                CompareEmbedded(delay, embedding, points, steps);
        }

        var dimension = default(LineFit);
        for (var i = 0; i < Radii && _within[i] >= LeastPairs; i++)
            dimension.Add(Math.Log(_radii[i]) / 2, Math.Log(_within[i]));
        return new Recurrences(
            Divergence(embedding, points - steps, steps),
            dimension.Slope,
            Phi(_shorter.Span[..(length - entropyOrder + 1)]) - Phi(_longer.Span[..(length - entropyOrder)])
        );
    }

    private static float Phi(Span<float> counts)
    {
        TensorPrimitives.Log<float>(counts, counts);
        return TensorPrimitives.Average<float>(counts) - MathF.Log(counts.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SquareGaps(int delay)
    {
        Lanes signal = _signal.Lanes;
        Lanes gaps = _gaps.Lanes;
        for (nint i = 0; i < length - delay + Lanes.Width; i += Lanes.Width)
        {
            var gap = signal[i] - signal[i + delay];
            gaps[i] = gap * gap;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPatterns(int delay, float squaredTolerance)
    {
        Lanes gaps = _gaps.Lanes;
        Lanes shorter = _shorter.Lanes;
        Lanes longer = _longer.Lanes;
        var limit = Vector256.Create(squaredTolerance);
        var order = entropyOrder;
        for (nint i = 0; i <= length - delay - order; i += Lanes.Width)
        {
            var alike = Vector256<float>.One;
            for (var k = 0; k < order; k++)
                alike &= Vector256.LessThanOrEqual(gaps[i + k], limit);
            if (alike == Vector256<float>.Zero)
                continue;
            var still = alike & Vector256.LessThanOrEqual(gaps[i + order], limit);
            shorter[i] += alike;
            shorter[i + delay] += alike;
            longer[i] += still;
            longer[i + delay] += still;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareEmbedded(int delay, Embedding embedding, int points, int steps)
    {
        Lanes gaps = _gaps.Lanes;
        Lanes distances = _distances.Lanes;
        var pairs = points - delay;
        var widest = Vector256.Create(_radii[0]);
        for (nint i = 0; i < pairs; i += Lanes.Width)
        {
            var sum = gaps[i];
            for (int k = 1, at = embedding.Lag; k < embedding.Dimension; k++, at += embedding.Lag)
                sum += gaps[i + at];
            distances[i] = sum;
            if (!Vector256.LessThanAny(sum, widest))
                continue;
            var real = i + Lanes.Width <= pairs ? byte.MaxValue : (1u << (int)(pairs - i)) - 1;
            for (
                var r = 0;
                r < Radii
                    && (Vector256.LessThan(sum, Vector256.Create(_radii[r])).ExtractMostSignificantBits() & real)
                        is > 0
                            and var inside;
                r++
            )
                _within[r] += BitOperations.PopCount(inside);
        }

        // Only points that can be followed for all the steps are neighbours.
        if (pairs <= steps)
            return;
        distances[pairs - steps] = Vector256.Create(float.MaxValue);
        Offer(distances, _nearest.Lanes, _partner.Lanes, pairs - steps, delay);
        Offer(distances, _nearest.Lanes.From(delay), _partner.Lanes.From(delay), pairs - steps, -delay);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(Lanes distances, Lanes nearest, Lanes partner, int count, int offset)
    {
        for (nint i = 0; i < count; i += Lanes.Width)
        {
            var closer = Vector256.LessThan(distances[i], nearest[i]);
            if (closer.ExtractMostSignificantBits() == 0)
                continue;
            nearest[i] = Vector256.ConditionalSelect(closer, distances[i], nearest[i]);
            partner[i] = Vector256.ConditionalSelect(closer, Vector256.Create((float)offset), partner[i]);
        }
    }

    /// <summary>
    /// The slope of the mean logarithm of the distance between each point and its neighbour, as both move on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Divergence(Embedding embedding, int followed, int steps)
    {
        const int Width = MostSteps + 1;
        Span<float> squares = stackalloc float[3 * Lanes.Width];
        Span<float> sums = stackalloc float[Width];
        Span<float> counts = stackalloc float[Width];
        Lanes samples = _signal.Lanes;
        Lanes totals = new(squares);
        for (var i = 0; i < followed; i++)
        {
            if (_nearest.Span[i] == float.MaxValue)
                continue;
            var other = i + (int)_partner.Span[i];
            for (var step = 0; step <= steps; step += Lanes.Width)
            {
                var sum = Vector256<float>.Zero;
                for (int k = 0, at = step; k < embedding.Dimension; k++, at += embedding.Lag)
                    sum = Lanes.MulAdd(
                        samples[i + at] - samples[other + at],
                        samples[i + at] - samples[other + at],
                        sum
                    );
                totals[step] = Vector256.Log(sum);
            }

            for (var step = 0; step <= steps; step++)
                if (float.IsFinite(squares[step]))
                {
                    sums[step] += squares[step] / 2;
                    counts[step]++;
                }
        }

        var fit = default(LineFit);
        for (var step = 0; step <= steps; step++)
            if (counts[step] > 0)
                fit.Add(step, sums[step] / counts[step]);
        return fit.Slope;
    }
}
