using System.Numerics.Tensors;

namespace AdhdEeg.Signal.Spectra;

/// <summary>
/// The lowest bins of <see cref="Periodogram.Welch"/> in single precision, for many signals of one length. One thread
/// uses an instance at a time.
/// </summary>
public sealed class WelchSpectra
{
    private readonly RealSpectra _transform;
    private readonly float[] _hann;
    private readonly float[] _frames;
    private readonly float[] _real;
    private readonly float[] _imaginary;
    private readonly int _step;
    private readonly int _bins;
    private readonly float _scale;

    /// <summary>Plans the transforms.</summary>
    /// <param name="samples">The length of a signal.</param>
    /// <param name="window">The length of a window, which is at most that.</param>
    /// <param name="bins">How many bins to give, from 0 Hz. They must stay below half the rate.</param>
    /// <param name="rateHz">The signals' rate.</param>
    public WelchSpectra(int samples, int window, int bins, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(window, samples);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bins, (window + 1) / 2);
        _transform = new RealSpectra(window, bins);
        _hann = Array.ConvertAll(Periodogram.Hann(window), weight => (float)weight);
        _step = window - window / 2;
        _bins = bins;

        var frames = (samples - window) / _step + 1;
        _frames = new float[frames * window];
        _real = new float[frames * bins];
        _imaginary = new float[frames * bins];
        _scale = (float)(2 / (rateHz * TensorPrimitives.SumOfSquares<float>(_hann) * frames));
    }

    /// <summary>Writes a signal's one-sided density. Bin k is at k · rate / window.</summary>
    public void Measure(ReadOnlySpan<float> signal, Span<float> density)
    {
        var window = _hann.Length;
        for (var number = 0; number < _frames.Length / window; number++)
        {
            var samples = signal.Slice(number * _step, window);
            var frame = _frames.AsSpan(number * window, window);
            TensorPrimitives.AddMultiply<float>(samples, -TensorPrimitives.Average(samples), _hann, frame);
        }

        _transform.Transform(_frames, _real, _imaginary);
        density.Clear();
        for (var at = 0; at < _real.Length; at++)
            density[at % _bins] += _scale * (_real[at] * _real[at] + _imaginary[at] * _imaginary[at]);

        // 0 Hz has no mirror image to be added to it.
        density[0] /= 2;
    }
}
