using System.Numerics;
using System.Numerics.Tensors;
using AdhdEeg.Signal;
using MathNet.Numerics.IntegralTransforms;

namespace AdhdEeg.Recordings.Synthetic;

/// <summary>
/// The grid on which a cohort's signals are drawn. A signal is the cubic B-spline through its values there: a function
/// of continuous time that each class samples at its own rate. Its band ends below half the lower of those rates.
/// </summary>
internal sealed class BaseGrid
{
    private const double MaxBandHz = 160;
    private const int SplineKnots = 4;

    public BaseGrid(double lowestRateHz, double seconds)
    {
        BandHz = Math.Min(lowestRateHz / 2, MaxBandHz);
        Length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(seconds * RateHz) + SplineKnots);
    }

    public double BandHz { get; }

    public double RateHz => 4 * BandHz;

    public int Length { get; }

    /// <summary>
    /// Independent Gaussian signals of unit variance, whose power by frequency in Hz is in proportion to
    /// <paramref name="power"/>.
    /// </summary>
    public double[][] Noise(SeededRandom random, int count, Func<double, double> power)
    {
        var amplitudes = Enumerable
            .Range(1, Length / 4 - 1)
            .Select(bin => Math.Sqrt(power(bin * RateHz / Length)))
            .ToArray();
        TensorPrimitives.Divide<double>(
            amplitudes,
            Math.Sqrt(2 * TensorPrimitives.SumOfSquares<double>(amplitudes)),
            amplitudes
        );

        var signals = new List<double[]>();
        var spectrum = new Complex[Length];
        var draws = new double[4 * amplitudes.Length];
        while (signals.Count < count)
        {
            // With independent draws at +f and -f, the real and imaginary parts are two independent signals.
            random.FillGaussian<double>(draws);
            Array.Clear(spectrum);
            for (var i = 0; i < amplitudes.Length; i++)
            {
                spectrum[i + 1] = amplitudes[i] * new Complex(draws[4 * i], draws[4 * i + 1]);
                spectrum[^(i + 1)] = amplitudes[i] * new Complex(draws[4 * i + 2], draws[4 * i + 3]);
            }

            Fourier.Inverse(spectrum, FourierOptions.NoScaling);
            signals.AddRange([
                Array.ConvertAll(spectrum, value => value.Real),
                Array.ConvertAll(spectrum, value => value.Imaginary),
            ]);
        }

        return [.. signals.Take(count)];
    }

    /// <summary>Values whose spline is a sine of unit amplitude. The spline's gain, sinc⁴, is divided out.</summary>
    public double[] Sine(double frequencyHz, Func<int, double> phase)
    {
        var halfStep = Math.PI * frequencyHz / RateHz;
        var gain = Math.Pow(Math.Sin(halfStep) / halfStep, SplineKnots);
        return [.. Enumerable.Range(0, Length).Select(i => Math.Sin(2 * halfStep * i + phase(i)) / gain)];
    }

    /// <summary>
    /// Samples the spline of <paramref name="values"/> at <paramref name="rateHz"/>, from sample
    /// <paramref name="start"/>.
    /// </summary>
    public void Sample(double[] values, double rateHz, long start, Span<double> destination)
    {
        for (var i = 0; i < destination.Length; i++)
        {
            var position = (start + i) * RateHz / rateHz;
            var knot = (int)position;
            var t = position - knot;
            var u = 1 - t;
            destination[i] =
                (
                    u * u * u * values[knot]
                    + (4 + t * t * (3 * t - 6)) * values[knot + 1]
                    + (4 + u * u * (3 * u - 6)) * values[knot + 2]
                    + t * t * t * values[knot + 3]
                ) * (1.0 / 6);
        }
    }
}
