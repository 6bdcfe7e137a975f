using System.Numerics.Tensors;

namespace AdhdEeg.Signal.Spectra;

/// <summary>
/// Thomson's multitaper spectrum: the plain mean of the periodograms under Slepian tapers. One thread uses an instance
/// at a time.
/// </summary>
public sealed class Multitaper
{
    private readonly float[][] _tapers;
    private readonly RealSpectra _spectra;
    private readonly int _length;
    private readonly double _rateHz;

    /// <summary>
    /// Prepares for signals of <paramref name="length"/> samples, and for frequencies up to <paramref name="topHz"/>.
    /// </summary>
    public Multitaper(int length, double rateHz, double timeBandwidth, int tapers, double topHz)
    {
        _length = length;
        _rateHz = rateHz;
        Bins = Math.Min(length / 2, (int)(topHz * length / rateHz)) + 1;
        _tapers =
        [
            .. Slepian
                .Tapers(length, timeBandwidth, tapers)
                .Select(taper => Array.ConvertAll(taper, value => (float)value)),
        ];
        _spectra = new RealSpectra(length, Bins);
    }

    /// <summary>How many bins a spectrum has. Bin k is at k · rate / length.</summary>
    public int Bins { get; }

    /// <summary>The one-sided densities of signals that lie one after another, each less its mean.</summary>
    public float[] Densities(ReadOnlySpan<float> signals)
    {
        var count = signals.Length / _length;
        var tapered = new float[signals.Length];
        var real = new float[count * Bins];
        var imaginary = new float[count * Bins];
        var densities = new float[count * Bins];
        foreach (var taper in _tapers)
        {
            for (var at = 0; at < signals.Length; at += _length)
                TensorPrimitives.AddMultiply(
                    signals.Slice(at, _length),
                    -TensorPrimitives.Average(signals.Slice(at, _length)),
                    taper,
                    tapered.AsSpan(at, _length)
                );
            _spectra.Transform(tapered, real, imaginary);
            for (var at = 0; at < densities.Length; at++)
                densities[at] += (float)(
                    (at % Bins == 0 || 2 * (at % Bins) == _length ? 1 : 2)
                    * (real[at] * real[at] + imaginary[at] * imaginary[at])
                    / (_rateHz * _tapers.Length)
                );
        }

        return densities;
    }
}
