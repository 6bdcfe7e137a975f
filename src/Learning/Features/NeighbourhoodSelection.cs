using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdhdEeg.Signal;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// Neighbourhood component feature selection (Yang, Wang and Zuo, 2012). With distances d = Σ w² |x - x'|, each
/// example picks another with a chance in proportion to exp(-d / width). The weights w maximise the chance of picking
/// its own class, less λ Σ w². They are found by Adam on minibatches, with a rate that falls to nothing.
/// </summary>
internal sealed class NeighbourhoodSelection
{
    private const int BatchSize = 32;
    private const int MinSteps = 300;
    private const float FirstRate = 0.1f;
    private const float MinWeight = 1e-6f;
    private const float Beta1 = 0.9f;
    private const float Beta2 = 0.99f;
    private const float Epsilon = 1e-8f;

    // 1 - β, as literals, since 1 - 0.9f does not round to 0.1f.
    private const float OneMinusBeta1 = 0.1f;
    private const float OneMinusBeta2 = 0.01f;

    private readonly Rows _rows;
    private readonly bool[] _isAdhd;
    private readonly float _kernelWidth;
    private readonly float _penalty;

    /// <summary>A neighbour that is picked less often than this is left out of the gradient.</summary>
    private readonly float _negligibleChance;

    private readonly float[] _weights;
    private readonly float[] _meanGradient;
    private readonly float[] _meanSquaredGradient;

    /// <summary>For each example of the batch, its distance to every example.</summary>
    private readonly Rows _distances;

    /// <summary>For each example of the batch, the derivative of its chance of being right, by feature.</summary>
    private readonly Rows _derivatives;

    private NeighbourhoodSelection(Rows rows, bool[] isAdhd, SelectionSettings settings)
    {
        _rows = rows;
        _isAdhd = isAdhd;
        _kernelWidth = (float)settings.Width;
        _penalty = (float)(settings.Penalty / rows.Count);
        _negligibleChance = 1e-4f * Math.Min(1, 1000f / rows.Count);
        _weights = [.. Enumerable.Repeat(1f, rows.Width)];
        _meanGradient = new float[rows.Width];
        _meanSquaredGradient = new float[rows.Width];
        _distances = new Rows(BatchSize, rows.Count);
        _derivatives = new Rows(BatchSize, rows.Width);
    }

    /// <summary>One weight for each feature. Those that do not help end near zero.</summary>
    public static float[] Weigh(Rows rows, bool[] isAdhd, SelectionSettings settings, Fitting fitting)
    {
        var selection = new NeighbourhoodSelection(rows, isAdhd, settings);
        var random = SeededRandom.Derive(fitting.Seed, "nca");
        var steps = Math.Max(MinSteps, settings.Passes * rows.Count / BatchSize);
        var batch = new int[BatchSize];
        for (var step = 1; step <= steps; step++)
        {
            for (var i = 0; i < BatchSize; i++)
                batch[i] = random.Next(rows.Count);
            selection.MeasureDistances(batch, fitting.Cancellation);
            Cores.For(BatchSize, i => selection.Differentiate(i, batch[i]), fitting.Cancellation);
            selection.Ascend(Rate(step, steps));
        }

        return selection._weights;
    }

    /// <summary>A rate that falls in a straight line, with Adam's correction for moments that start at zero.</summary>
    private static float Rate(int step, int steps)
    {
        var falling = FirstRate * (1 - (step - 1f) / steps);
        return falling * MathF.Sqrt(1 - MathF.Pow(Beta2, step)) / (1 - MathF.Pow(Beta1, step));
    }

    /// <summary>Σ scale |a - b|. Two sums take turns, so that neither waits for the other's addition.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Distance(ReadOnlySpan<float> a, ReadOnlySpan<float> b, ReadOnlySpan<float> scales)
    {
        var vectorsA = MemoryMarshal.Cast<float, Vector<float>>(a);
        var vectorsB = MemoryMarshal.Cast<float, Vector<float>>(b);
        var vectorScales = MemoryMarshal.Cast<float, Vector<float>>(scales);
        var even = Vector<float>.Zero;
        var odd = Vector<float>.Zero;
        var vector = 0;
        for (; vector + 1 < vectorsA.Length; vector += 2)
        {
            even += Vector.Abs(vectorsA[vector] - vectorsB[vector]) * vectorScales[vector];
            odd += Vector.Abs(vectorsA[vector + 1] - vectorsB[vector + 1]) * vectorScales[vector + 1];
        }

        var sum = Vector.Sum(even + odd);
        for (var i = vector * Vector<float>.Count; i < a.Length; i++)
            sum += Math.Abs(a[i] - b[i]) * scales[i];
        return sum;
    }

    /// <summary>Replaces each distance d by exp(-d), as a share of their sum.</summary>
    private static void ToChances(Span<float> distances)
    {
        TensorPrimitives.Subtract(TensorPrimitives.Min<float>(distances), distances, distances);
        TensorPrimitives.Exp(distances, distances);
        TensorPrimitives.Divide(distances, TensorPrimitives.Sum<float>(distances), distances);
    }

    private void MeasureDistances(int[] batch, CancellationToken cancellation)
    {
        var scales = Array.ConvertAll(_weights, weight => weight * weight / _kernelWidth);

        // Each row is compared with the whole batch while it is in the processor's cache. No example picks itself.
        void MeasureTo(int other)
        {
            for (var i = 0; i < BatchSize; i++)
            {
                var isItself = other == batch[i];
                _distances[i][other] = isItself ? float.MaxValue : Distance(_rows[batch[i]], _rows[other], scales);
            }
        }

        Cores.For(_rows.Count, MeasureTo, cancellation);
    }

    /// <summary>
    /// The derivative of an example's chance of being right by each squared weight: Σ p_j (right - same_j) |x - x_j|,
    /// where p_j is its chance of picking j, and same_j is 1 if j has its class.
    /// </summary>
    private void Differentiate(int placeInBatch, int example)
    {
        var chances = _distances[placeInBatch];
        ToChances(chances);
        var chanceOfRight = 0f;
        for (var other = 0; other < chances.Length; other++)
            chanceOfRight += _isAdhd[other] == _isAdhd[example] ? chances[other] : 0;

        var derivative = _derivatives[placeInBatch];
        derivative.Clear();
        var gaps = new float[_rows.Width];
        for (var other = 0; other < chances.Length; other++)
        {
            if (chances[other] < _negligibleChance)
                continue;
            var same = _isAdhd[other] == _isAdhd[example] ? 1 : 0;
            TensorPrimitives.Subtract(_rows[example], _rows[other], gaps);
            TensorPrimitives.Abs<float>(gaps, gaps);
            TensorPrimitives.MultiplyAdd<float>(gaps, chances[other] * (chanceOfRight - same), derivative, derivative);
        }
    }

    /// <summary>One step of Adam up the batch's gradient.</summary>
    private void Ascend(float rate)
    {
        for (var feature = 0; feature < _weights.Length; feature++)
        {
            var sum = 0f;
            for (var i = 0; i < BatchSize; i++)
                sum += _derivatives[i][feature];
            var gradient = 2 * _weights[feature] * (sum / BatchSize / _kernelWidth - _penalty);

            _meanGradient[feature] = Beta1 * _meanGradient[feature] + OneMinusBeta1 * gradient;
            _meanSquaredGradient[feature] = Beta2 * _meanSquaredGradient[feature] + OneMinusBeta2 * gradient * gradient;
            var move = rate * _meanGradient[feature] / (MathF.Sqrt(_meanSquaredGradient[feature]) + Epsilon);
            _weights[feature] = Math.Max(MinWeight, _weights[feature] + move);
        }
    }
}
