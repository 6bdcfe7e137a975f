using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Signal.Vectors;
using static AdhdEeg.Signal.Vectors.Lanes;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>
/// The mean of a signal's two spline envelopes. Between neighbouring knots both are single cubics, so their sum is
/// formed once for each piece, and each sample evaluates one polynomial.
/// </summary>
internal sealed class MeanEnvelope(Knots knots, int length)
{
    /// <summary>
    /// For the piece starts among samples 1-7 of a block, how many pieces each sample is past sample 0's.
    /// </summary>
    private static readonly Vector256<int>[] PieceOffsets = [.. Enumerable.Range(0, 128).Select(Offsets)];

    private readonly SplineSolver _solver = new(knots.Capacity);
    private readonly AlignedFloats _c0 = new(knots.Capacity);
    private readonly AlignedFloats _c1 = new(knots.Capacity);
    private readonly AlignedFloats _c2 = new(knots.Capacity);
    private readonly AlignedFloats _c3 = new(knots.Capacity);

    /// <summary>
    /// Fits the envelopes to the knots as they now are, and subtracts their mean from <paramref name="signal"/>.
    /// </summary>
    /// <returns>The energy of the mean, and of the signal that is left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (float Removed, float Left) SubtractFrom(Lanes signal)
    {
        SumPieces(_solver.Solve(knots));

        Lanes times = knots.Times;
        Lanes c0 = _c0.Lanes;
        Lanes c1 = _c1.Lanes;
        Lanes c2 = _c2.Lanes;
        Lanes c3 = _c3.Lanes;
        ref var offsets = ref MemoryMarshal.GetArrayDataReference(PieceOffsets);
        Vector256<float> now = Vector256<float>.Indices;
        Vector256<float> removed = default;
        Vector256<float> left = default;
        nint piece = knots.FirstPiece;
        foreach (uint starts in knots.PieceStarts[..(RoundUp(length) / Width)])
        {
            var first = piece + (nint)(starts & 1);
            var order = Unsafe.Add(ref offsets, starts >> 1);
            var u = now - Permute(times[first], order);
            var sum = MulAdd(Permute(c3[first], order), u, Permute(c2[first], order));
            sum = MulAdd(MulAdd(sum, u, Permute(c1[first], order)), u, Permute(c0[first], order));
            var rest = MulAdd(sum, Vector256.Create(-0.5f), signal[0]);
            signal[0] = rest;
            removed = MulAdd(sum, sum, removed);
            left = MulAdd(rest, rest, left);
            piece += BitOperations.PopCount(starts);
            now += Vector256.Create((float)Width);
            signal = signal.From(Width);
        }

        return (Vector256.Sum(removed) / 4, Vector256.Sum(left));
    }

    /// <summary>
    /// Piece j is the cubic that starts at knot j plus the other envelope's, which starts at knot j - 1, re-centred on
    /// knot j.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumPieces(Lanes q)
    {
        Lanes t = knots.Times;
        Lanes y = knots.Values;
        Lanes c0 = _c0.Lanes;
        Lanes c1 = _c1.Lanes;
        Lanes c2 = _c2.Lanes;
        Lanes c3 = _c3.Lanes;
        nint last = knots.LastPiece;
        for (nint j = 0; j <= last; j += Width)
        {
            Cubic(t, y, q, j, out var slope, out var cubic);
            Cubic(t, y, q, j - 1, out var otherSlope, out var otherCubic);
            var shift = t[j] - t[j - 1];
            var once = MulAdd(otherCubic, shift, q[j - 1]);
            var twice = MulAdd(otherCubic, shift, once);
            var chord = MulAdd(once, shift, otherSlope);
            c0[j] = y[j] + MulAdd(chord, shift, y[j - 1]);
            c1[j] = slope + MulAdd(twice, shift, chord);
            c2[j] = q[j] + MulAdd(otherCubic, shift, twice);
            c3[j] = cubic + otherCubic;
        }

        // A piece of zeros covers the lanes after the last sample.
        c0.At(last + 1) = c1.At(last + 1) = c2.At(last + 1) = c3.At(last + 1) = 0;
    }

    /// <summary>The spline from knot j to knot j + 2 is y[j] + slope u + q[j] u² + cubic u³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Cubic(Lanes t, Lanes y, Lanes q, nint j, out Vector256<float> slope, out Vector256<float> cubic)
    {
        var width = t[j + 2] - t[j];
        var inverse = Vector256<float>.One / width;
        var third = (q[j + 2] - q[j]) * (1f / 3);
        slope = MulAdd(-width, q[j] + third, (y[j + 2] - y[j]) * inverse);
        cubic = third * inverse;
    }

    private static Vector256<int> Offsets(int starts)
    {
        var offsets = new int[Width];
        for (var lane = 0; lane < Width; lane++)
            offsets[lane] = BitOperations.PopCount((uint)(starts & ((1 << lane) - 1)));
        return Vector256.Create(offsets);
    }
}
