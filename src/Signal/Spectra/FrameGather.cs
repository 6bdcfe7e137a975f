using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Spectra;

/// <summary>Lays eight frames of a signal side by side, one to a lane, under a window.</summary>
internal static class FrameGather
{
    /// <summary>Writes the vector of each frame's sample n to <c>points[n * ComplexLanes.Floats]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(Lanes signal, ReadOnlySpan<int> starts, ReadOnlySpan<float> window, Lanes points)
    {
        nint s7 = starts[7];
        nint s0 = starts[0];
        nint s1 = starts[1];
        nint s2 = starts[2];
        nint s3 = starts[3];
        nint s4 = starts[4];
        nint s5 = starts[5];
        nint s6 = starts[6];
        var weights = new Lanes(window);
        nint left = window.Length;
        for (; Avx.IsSupported && left >= 4; left -= 4)
        {
            // A 4 x 4 transposition in each half of the vectors.
            Vector256<float> a = Halves(signal, s0, s4);
            Vector256<float> b = Halves(signal, s1, s5);
            Vector256<float> c = Halves(signal, s2, s6);
            Vector256<float> d = Halves(signal, s3, s7);
            Vector256<float> ab01 = Avx.UnpackLow(a, b);
            Vector256<float> cd01 = Avx.UnpackLow(c, d);
            Vector256<float> ab23 = Avx.UnpackHigh(a, b);
            Vector256<float> cd23 = Avx.UnpackHigh(c, d);
            points[0] = Avx.Shuffle(ab01, cd01, 0x44) * weights.At(0);
            points[ComplexLanes.Floats] = Avx.Shuffle(ab01, cd01, 0xEE) * weights.At(1);
            points[2 * ComplexLanes.Floats] = Avx.Shuffle(ab23, cd23, 0x44) * weights.At(2);
            points[3 * ComplexLanes.Floats] = Avx.Shuffle(ab23, cd23, 0xEE) * weights.At(3);
            signal = signal.From(4);
            weights = weights.From(4);
            points = points.From(4 * ComplexLanes.Floats);
        }

        for (nint n = 0; n < left; n++)
        {
            var x = signal.From(n);
            points[n * ComplexLanes.Floats] =
                Vector256.Create(x.At(s0), x.At(s1), x.At(s2), x.At(s3), x.At(s4), x.At(s5), x.At(s6), x.At(s7))
                * weights.At(n);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Halves(Lanes signal, nint lower, nint upper) =>
        Vector128
            .LoadUnsafe(ref signal.At(lower))
            .ToVector256Unsafe()
            .WithUpper(Vector128.LoadUnsafe(ref signal.At(upper)));
}
