using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AdhdEeg.Signal.Filters;

/// <summary>
/// Polyphase resampling as <c>scipy.signal.resample_poly</c> does it by default: a Kaiser-windowed sinc (β = 5) with
/// ten zero crossings a side, and zeros beyond the signal's ends. Any stretch of the output can be computed alone, to
/// the same bits. Thread-safe.
/// </summary>
public sealed class Resampler
{
    private const int ZeroCrossings = 10;
    private const double KaiserBeta = 5;
    private const int TapsPerStep = 8;

    private readonly int _halfLength;
    private readonly int _taps;

    /// <summary>For each phase, its taps in the order of the input samples they meet.</summary>
    private readonly double[] _phases;

    /// <summary>Designs the filter for <paramref name="ratio"/>.</summary>
    public Resampler(RateRatio ratio)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Math.Min(ratio.Up, ratio.Down), nameof(ratio));
        Ratio = ratio;
        var larger = Math.Max(ratio.Up, ratio.Down);
        _halfLength = ratio.Up == ratio.Down ? 0 : ZeroCrossings * larger;
        _taps = (2 * _halfLength / ratio.Up + TapsPerStep) / TapsPerStep * TapsPerStep;
        _phases = new double[ratio.Up * _taps];
        var kernel = Enumerable
            .Range(-_halfLength, 2 * _halfLength + 1)
            .Select(offset => Tap(offset, larger))
            .ToArray();
        var gain = ratio.Up / kernel.Sum();
        for (var i = 0; i < kernel.Length; i++)
            _phases[i % ratio.Up * _taps + _taps - 1 - i / ratio.Up] = gain * kernel[i];
    }

    /// <summary>The change of rate.</summary>
    public RateRatio Ratio { get; }

    /// <summary>
    /// The input samples that a stretch of output depends on. They may lie beyond either end of the signal.
    /// </summary>
    public (long Start, int Count) InputFor(long outputStart, int outputCount)
    {
        var start = Newest(outputStart) - _taps + 1;
        return (start, checked((int)(Newest(outputStart + outputCount - 1) + 1 - start)));
    }

    /// <summary>Resamples a whole signal.</summary>
    public double[] Resample(ReadOnlySpan<double> signal)
    {
        var output = new double[Ratio.OutputSamples(signal.Length)];
        if (output.Length == 0)
            return output;
        var (start, count) = InputFor(0, output.Length);
        var padded = new double[Math.Max(count, signal.Length - start)];
        signal.CopyTo(padded.AsSpan((int)-start));
        Resample(padded.AsSpan(0, count), 0, output);
        return output;
    }

    /// <summary>
    /// Computes the output from <paramref name="outputStart"/> on, given exactly the samples that
    /// <see cref="InputFor"/> names.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resample(ReadOnlySpan<double> input, long outputStart, Span<double> output)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(outputStart);
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            input.Length,
            InputFor(outputStart, output.Length).Count,
            nameof(input)
        );
        var up = Ratio.Up;
        var taps = _taps;
        var (advance, phaseAdvance) = Math.DivRem(Ratio.Down, up);
        var phase = (int)((outputStart * Ratio.Down + _halfLength) % up);
        for (int i = 0, oldest = 0; i < output.Length; i++)
        {
            output[i] = Dot(input.Slice(oldest, taps), _phases.AsSpan(phase * taps, taps));
            oldest += advance;
            phase += phaseAdvance;
            if (phase >= up)
            {
                phase -= up;
                oldest++;
            }
        }
    }

    private long Newest(long output) => (output * Ratio.Down + _halfLength) / Ratio.Up;

    private static double Tap(int offset, int samplesPerCrossing)
    {
        if (offset == 0)
            return BesselI0(KaiserBeta);
        var crossings = (double)offset / samplesPerCrossing;
        var fromCentre = crossings / ZeroCrossings;
        return double.SinPi(crossings)
            / (Math.PI * crossings)
            * BesselI0(KaiserBeta * Math.Sqrt(1 - fromCentre * fromCentre));
    }

    /// <summary>The power series, which for arguments up to β reaches double precision in twenty terms.</summary>
    private static double BesselI0(double x)
    {
        double sum = 1;
        double term = 1;
        for (var k = 1; k <= 20; k++)
            sum += term *= x * x / (4 * k * k);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> samples, ReadOnlySpan<double> taps)
    {
        ref var x = ref MemoryMarshal.GetReference(samples);
        ref var h = ref MemoryMarshal.GetReference(taps);
        Vector256<double> even = default;
        Vector256<double> odd = default;
        for (nuint i = 0; i < (nuint)taps.Length; i += TapsPerStep)
        {
            even = Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref x, i), Vector256.LoadUnsafe(ref h, i), even);
            odd = Vector256.MultiplyAddEstimate(
                Vector256.LoadUnsafe(ref x, i + 4),
                Vector256.LoadUnsafe(ref h, i + 4),
                odd
            );
        }

        return Vector256.Sum(even + odd);
    }
}
