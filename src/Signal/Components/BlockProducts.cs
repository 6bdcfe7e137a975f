using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Components;

/// <summary>
/// Matrix products on one block of <see cref="SampleBlocks"/>. Each works on four rows by two columns at a time, since
/// it takes eight separate sums to keep the processor's multipliers busy.
/// </summary>
internal static class BlockProducts
{
    private const int RowsAtOnce = 4;
    private const int Length = SampleBlocks.Length;

    /// <summary>The number of rows that the products need room for. The spare ones hold zeros.</summary>
    public static int RoundUp(int rows) => (rows + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce;

    /// <summary>Writes each output row as the sum of the input rows, weighted by one row of the weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(Lanes weights, Lanes input, int inputRows, Lanes output, int outputRows)
    {
        for (var row = 0; row < outputRows; row += RowsAtOnce)
        {
            for (var at = 0; at < Length; at += 2 * Lanes.Width)
                MixTile(weights.From(row * inputRows), input.From(at), inputRows, output.From(row * Length + at));
        }
    }

    /// <summary>For each row of the left and each of the right, adds their products to a vector of sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPairs(Lanes left, Lanes right, int rows, Lanes sums)
    {
        for (var row = 0; row < rows; row += RowsAtOnce)
        {
            for (var column = 0; column < rows; column += 2)
            {
                var tileSums = sums.From((row * rows + column) * Lanes.Width);
                AddTile(left.From(row * Length), right.From(column * Length), tileSums, rows * Lanes.Width);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MixTile(Lanes weights, Lanes input, nint inputRows, Lanes output)
    {
        Pair first = default,
            second = default,
            third = default,
            fourth = default;
        for (nint source = 0; source < inputRows; source++)
        {
            var samples = new Pair(input[source * Length], input[source * Length + Lanes.Width]);
            first = first.Plus(Vector256.Create(weights.At(source)), samples);
            second = second.Plus(Vector256.Create(weights.At(inputRows + source)), samples);
            third = third.Plus(Vector256.Create(weights.At(2 * inputRows + source)), samples);
            fourth = fourth.Plus(Vector256.Create(weights.At(3 * inputRows + source)), samples);
        }

        first.Store(output);
        second.Store(output.From(Length));
        third.Store(output.From(2 * Length));
        fourth.Store(output.From(3 * Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTile(Lanes left, Lanes right, Lanes sums, nint sumsStride)
    {
        Pair first = default,
            second = default,
            third = default,
            fourth = default;
        for (nint at = 0; at < Length; at += Lanes.Width)
        {
            var columns = new Pair(right[at], right[Length + at]);
            first = first.Plus(left[at], columns);
            second = second.Plus(left[Length + at], columns);
            third = third.Plus(left[2 * Length + at], columns);
            fourth = fourth.Plus(left[3 * Length + at], columns);
        }

        first.AddTo(sums);
        second.AddTo(sums.From(sumsStride));
        third.AddTo(sums.From(2 * sumsStride));
        fourth.AddTo(sums.From(3 * sumsStride));
    }

    /// <summary>Two vectors that are neighbours in the result.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Pair(Vector256<float> first, Vector256<float> second)
    {
        private readonly Vector256<float> _first = first;
        private readonly Vector256<float> _second = second;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair Plus(Vector256<float> factor, Pair other) =>
            new(Lanes.MulAdd(factor, other._first, _first), Lanes.MulAdd(factor, other._second, _second));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(Lanes to)
        {
            to[0] = _first;
            to[Lanes.Width] = _second;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddTo(Lanes sums)
        {
            sums[0] += _first;
            sums[Lanes.Width] += _second;
        }
    }
}
