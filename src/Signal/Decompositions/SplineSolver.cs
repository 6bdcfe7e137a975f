using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Signal.Vectors;
using static AdhdEeg.Signal.Vectors.Lanes;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>
/// Solves the natural cubic splines through the even and the odd slots of <see cref="Knots"/> together, by parallel
/// cyclic reduction. Each row reads q[j] = d + a q[j - s] + c q[j + s], and a step doubles the stride s. The spline's
/// matrix is diagonally dominant, so a and c shrink quadratically (0.25, 0.07, 0.005, 3e-5 and 7e-10 for even spacing),
/// and four steps reach single precision for any number of knots.
/// </summary>
internal sealed class SplineSolver(int capacity)
{
    private const int LastStride = 16;

    private readonly Rows _ping = new(capacity);
    private readonly Rows _pong = new(capacity);

    /// <summary>Half the second derivative at each knot, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Solve(Knots knots)
    {
        var count = RoundUp(knots.Last + 1);
        _ping.ClearFrom(count);
        _pong.ClearFrom(count);
        SetUp(knots, _ping, count);
        Reduce(_ping, _pong, count, 2);
        Reduce(_pong, _ping, count, 4);
        Reduce(_ping, _pong, count, 8);

        Lanes a = _pong.A.Lanes;
        Lanes c = _pong.C.Lanes;
        Lanes d = _pong.D.Lanes;
        Lanes solution = _ping.D.Lanes;
        for (nint j = 0; j < count; j += Width)
            solution[j] = MulAdd(a[j], d[j - LastStride], MulAdd(c[j], d[j + LastStride], d[j]));
        return solution;
    }

    /// <summary>
    /// With intervals h0 and h1 around a knot, h0 q[j-2] + 2 (h0 + h1) q[j] + h1 q[j+2] = 3 (slope after - slope
    /// before). The outermost knots of each spline, and unused slots, get the row q = 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SetUp(Knots knots, Rows rows, int count)
    {
        Lanes t = knots.Times;
        Lanes y = knots.Values;
        Lanes a = rows.A.Lanes;
        Lanes c = rows.C.Lanes;
        Lanes d = rows.D.Lanes;
        Vector256<int> slots = Vector256<int>.Indices;
        Vector256<int> low = Vector256.Create(knots.First + 1);
        Vector256<int> high = Vector256.Create(knots.Last - 1);
        for (nint j = 0; j < count; j += Width, slots += Vector256.Create(Width))
        {
            var inner = (Vector256.GreaterThan(slots, low) & Vector256.LessThan(slots, high)).AsSingle();
            Vector256<float> h0 = t[j] - t[j - 2];
            Vector256<float> h1 = t[j + 2] - t[j];
            Vector256<float> product = h0 * h1;
            var scale = Vector256.Create(-0.5f) / (product * (h0 + h1));
            var weight = scale * product;
            a[j] = (h0 * weight) & inner;
            c[j] = (h1 * weight) & inner;
            d[j] = (MulAdd(y[j] - y[j - 2], h1, (y[j] - y[j + 2]) * h0) * (scale * 3)) & inner;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reduce(Rows from, Rows to, int count, nint stride)
    {
        Lanes a = from.A.Lanes;
        Lanes c = from.C.Lanes;
        Lanes d = from.D.Lanes;
        Lanes nextA = to.A.Lanes;
        Lanes nextC = to.C.Lanes;
        Lanes nextD = to.D.Lanes;
        for (nint j = 0; j < count; j += Width)
        {
            Vector256<float> before = a[j];
            Vector256<float> after = c[j];
            var scale =
                Vector256<float>.One
                / MulAdd(-before, c[j - stride], MulAdd(-after, a[j + stride], Vector256<float>.One));
            nextA[j] = before * a[j - stride] * scale;
            nextC[j] = after * c[j + stride] * scale;
            nextD[j] = MulAdd(before, d[j - stride], MulAdd(after, d[j + stride], d[j])) * scale;
        }
    }

    private sealed class Rows(int capacity)
    {
        public readonly AlignedFloats A = new(capacity);
        public readonly AlignedFloats C = new(capacity);
        public readonly AlignedFloats D = new(capacity);

        /// <summary>
        /// Rows past the end are read with weight zero, which would not cancel a NaN left by an earlier signal.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void ClearFrom(int count)
        {
            Lanes a = A.Lanes;
            Lanes c = C.Lanes;
            Lanes d = D.Lanes;
            a[count] = c[count] = d[count] = d[count + Width] = Vector256<float>.Zero;
        }
    }
}
