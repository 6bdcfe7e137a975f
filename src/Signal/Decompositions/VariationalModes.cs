using System.Numerics.Tensors;
using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>When multivariate variational mode decomposition stops, and how narrow its modes are.</summary>
/// <param name="Modes">How many modes to find.</param>
/// <param name="Penalty">α in the Wiener gain 1 / (1 + α (f - centre)²), with f in cycles a sample.</param>
/// <param name="Tolerance">It stops when the modes' relative changes of energy sum to less.</param>
/// <param name="MaxRounds">It stops after this many rounds in any case.</param>
public sealed record VariationalOptions(
    int Modes = 3,
    double Penalty = 2000,
    double Tolerance = 1e-7,
    int MaxRounds = 500
);

/// <summary>
/// Multivariate variational mode decomposition (ur Rehman and Aftab, 2019), with mirrored ends and no dual ascent. Each
/// mode is then every channel's spectrum times one real gain that all channels share, so the rounds need only those
/// gains and the channels' total power. One thread uses an instance at a time.
/// </summary>
public sealed class VariationalModes
{
    private readonly VariationalOptions _options;
    private readonly RealSpectra _spectra;
    private readonly int _length;
    private readonly double[] _frequencies;

    /// <summary>Prepares for signals of <paramref name="length"/> samples.</summary>
    public VariationalModes(int length, VariationalOptions? options = null)
    {
        _length = length;
        _options = options ?? new VariationalOptions();
        _spectra = new RealSpectra(2 * length, length + 1);
        _frequencies = [.. Enumerable.Range(0, length + 1).Select(bin => bin / (2.0 * length))];
    }

    /// <summary>
    /// Writes the modes as [channel, mode, sample], slowest first, and returns their centres in cycles a sample.
    /// </summary>
    /// <param name="signals">One channel after another. Each one's mean is left out of its modes.</param>
    /// <param name="modes">Receives the modes.</param>
    public double[] Decompose(ReadOnlySpan<float> signals, Span<float> modes)
    {
        var channels = signals.Length / _length;
        var bins = _length + 1;
        var period = 2 * _length;
        var mirrored = new float[channels * period];
        var real = new float[channels * bins];
        var imaginary = new float[channels * bins];
        var power = new double[bins];
        for (var channel = 0; channel < channels; channel++)
        {
            var signal = signals.Slice(channel * _length, _length);
            var mean = TensorPrimitives.Average(signal);
            for (var i = 0; i < _length; i++)
                mirrored[channel * period + i] = mirrored[(channel + 1) * period - 1 - i] = signal[i] - mean;
        }

        _spectra.Transform(mirrored, real, imaginary);
        for (var at = 0; at < real.Length; at++)
            power[at % bins] += (double)real[at] * real[at] + (double)imaginary[at] * imaginary[at];
        var found = Converge(power).OrderBy(mode => mode.Centre).ToList();
        foreach (var (index, (_, gains)) in found.Index())
        {
            // The Hartley transform, real part less imaginary, is its own inverse.
            for (var channel = 0; channel < channels; channel++)
            {
                for (var bin = 0; bin < bins; bin++)
                {
                    var gain = (float)(gains[bin] / period);
                    var at = channel * bins + bin;
                    mirrored[channel * period + (period - bin) % period] = gain * (real[at] + imaginary[at]);
                    mirrored[channel * period + bin] = gain * (real[at] - imaginary[at]);
                }
            }

            var even = new float[real.Length];
            var odd = new float[real.Length];
            _spectra.Transform(mirrored, even, odd);
            for (var channel = 0; channel < channels; channel++)
                TensorPrimitives.Subtract(
                    even.AsSpan(channel * bins, _length),
                    odd.AsSpan(channel * bins, _length),
                    modes.Slice((channel * found.Count + index) * _length, _length)
                );
        }

        return [.. found.Select(mode => mode.Centre)];
    }

    private (double Centre, double[] Gains)[] Converge(double[] power)
    {
        (double Centre, double[] Gains)[] modes =
        [
            .. Enumerable
                .Range(0, _options.Modes)
                .Select(mode => (0.5 * mode / _options.Modes, new double[power.Length])),
        ];
        var rest = Enumerable.Repeat(1.0, power.Length).ToArray();
        var before = new double[power.Length];
        var work = new double[power.Length];
        var change = double.MaxValue;
        for (var round = 0; round < _options.MaxRounds && change > _options.Tolerance; round++)
        {
            change = 0;
            foreach (ref var mode in modes.AsSpan())
            {
                mode.Gains.CopyTo(before, 0);
                TensorPrimitives.Add<double>(rest, before, rest);
                TensorPrimitives.Subtract<double>(_frequencies, mode.Centre, work);
                TensorPrimitives.Multiply<double>(work, work, work);
                TensorPrimitives.Add<double>(work, 1 / _options.Penalty, work);
                TensorPrimitives.Multiply<double>(work, _options.Penalty, work);
                TensorPrimitives.Divide<double>(rest, work, mode.Gains);
                TensorPrimitives.Subtract<double>(rest, mode.Gains, rest);

                TensorPrimitives.Subtract<double>(mode.Gains, before, before);
                var moved = Energy(before, power, work);
                var energy = Energy(mode.Gains, power, work);
                if (energy > 0)
                {
                    mode.Centre = TensorPrimitives.Dot<double>(work, _frequencies) / energy;
                    change += moved / energy;
                }
            }
        }

        return modes;
    }

    /// <summary>Leaves each bin's share of the energy in <paramref name="terms"/>.</summary>
    private static double Energy(double[] gains, double[] power, double[] terms)
    {
        TensorPrimitives.Multiply<double>(gains, gains, terms);
        TensorPrimitives.Multiply<double>(terms, power, terms);
        return TensorPrimitives.Sum<double>(terms);
    }
}
