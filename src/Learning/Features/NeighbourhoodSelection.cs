using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdhdEeg.Signal;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// Neighbourhood component feature selection (Yang, Wang and Zuo, 2012). With distances d = Σ w² |x - x'|, each example picks
/// another with a chance in proportion to exp(-d / width). The weights maximise the chance of picking its own class, less λ Σ w².
/// </summary>
internal static class NeighbourhoodSelection
{
    private const int Batch = 32,
        LeastSteps = 300;
    private const float FirstStep = 0.1f,
        Negligible = 1e-4f;

    /// <summary>One weight for each feature, by Adam on minibatches with a step that falls to nothing.</summary>
    public static float[] Weigh(Rows rows, bool[] isAdhd, SelectionSettings settings, Fitting fitting)
    {
        var (random, width, penalty) = (
            SeededRandom.Derive(fitting.Seed, "nca"),
            rows.Width,
            (float)(settings.Penalty / rows.Count)
        );
        var (weights, squares, first, second) = (
            Enumerable.Repeat(1f, width).ToArray(),
            new float[width],
            new float[width],
            new float[width]
        );
        var (steps, pulls, distances) = (
            Math.Max(LeastSteps, settings.Passes * rows.Count / Batch),
            new Rows(Batch, width),
            new Rows(Batch, rows.Count)
        );
        for (var step = 1; step <= steps; step++)
        {
            int[] batch = [.. Enumerable.Range(0, Batch).Select(_ => random.Next(rows.Count))];
            for (var i = 0; i < width; i++)
                squares[i] = weights[i] * weights[i] / (float)settings.Width;

            // Each row is compared with the whole batch while it is in the processor's cache.
            Cores.For(
                rows.Count,
                other =>
                {
                    for (var i = 0; i < Batch; i++)
                        distances[i][other] =
                            other == batch[i] ? float.MaxValue : Distance(rows[batch[i]], rows[other], squares);
                },
                fitting.Cancellation
            );
            Cores.For(Batch, i => Pull(rows, isAdhd, batch[i], distances[i], pulls[i]), fitting.Cancellation);

            var rate =
                FirstStep
                * (1 - (step - 1f) / steps)
                * MathF.Sqrt(1 - MathF.Pow(0.99f, step))
                / (1 - MathF.Pow(0.9f, step));
            for (var feature = 0; feature < width; feature++)
            {
                var pull = 0f;
                for (var i = 0; i < Batch; i++)
                    pull += pulls[i][feature];
                var gradient = 2 * weights[feature] * (pull / Batch / (float)settings.Width - penalty);
                (first[feature], second[feature]) = (
                    0.9f * first[feature] + 0.1f * gradient,
                    0.99f * second[feature] + 0.01f * gradient * gradient
                );
                weights[feature] = Math.Max(
                    1e-6f,
                    weights[feature] + rate * first[feature] / (MathF.Sqrt(second[feature]) + 1e-8f)
                );
            }
        }

        return weights;
    }

    /// <summary>The derivative of an example's chance of being right by each squared weight: Σ p_j (right - same_j) |x - x_j|.</summary>
    private static void Pull(Rows rows, bool[] isAdhd, int example, Span<float> chances, Span<float> pull)
    {
        TensorPrimitives.Subtract(TensorPrimitives.Min<float>(chances), chances, chances);
        TensorPrimitives.Exp(chances, chances);
        TensorPrimitives.Divide(chances, TensorPrimitives.Sum<float>(chances), chances);
        var right = 0f;
        for (var other = 0; other < chances.Length; other++)
            right += isAdhd[other] == isAdhd[example] ? chances[other] : 0;
        pull.Clear();
        var gap = new float[rows.Width];
        for (var other = 0; other < chances.Length; other++)
        {
            if (chances[other] < Negligible * Math.Min(1, 1000f / chances.Length))
                continue;
            TensorPrimitives.Subtract(rows[example], rows[other], gap);
            TensorPrimitives.Abs<float>(gap, gap);
            TensorPrimitives.MultiplyAdd<float>(
                gap,
                chances[other] * (right - (isAdhd[other] == isAdhd[example] ? 1 : 0)),
                pull,
                pull
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Distance(ReadOnlySpan<float> a, ReadOnlySpan<float> b, ReadOnlySpan<float> squares)
    {
        ReadOnlySpan<Vector<float>> wideA = MemoryMarshal.Cast<float, Vector<float>>(a),
            wideB = MemoryMarshal.Cast<float, Vector<float>>(b),
            wideSquares = MemoryMarshal.Cast<float, Vector<float>>(squares);
        var (even, odd, at) = (Vector<float>.Zero, Vector<float>.Zero, 0);
        for (; at + 1 < wideA.Length; at += 2)
        {
            even += Vector.Abs(wideA[at] - wideB[at]) * wideSquares[at];
            odd += Vector.Abs(wideA[at + 1] - wideB[at + 1]) * wideSquares[at + 1];
        }

        var sum = Vector.Sum(even + odd);
        for (at *= Vector<float>.Count; at < a.Length; at++)
            sum += Math.Abs(a[at] - b[at]) * squares[at];
        return sum;
    }
}
