using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;

namespace AdhdEeg.Signal.Spectra;

/// <summary>Power spectra of any length in double precision, where speed matters little.</summary>
public static class Periodogram
{
    /// <summary>The periodic Hann window.</summary>
    public static double[] Hann(int length) =>
        [.. Enumerable.Range(0, length).Select(i => 0.5 - 0.5 * double.CosPi(2.0 * i / length))];

    /// <summary>
    /// Welch's one-sided density from half-overlapping Hann windows, each less its mean, as <c>scipy.signal.welch</c>
    /// gives it. Bin k is at k · rate / window.
    /// </summary>
    public static double[] Welch(ReadOnlySpan<float> signal, int window, double rateHz)
    {
        var hann = Hann(window);
        var density = new double[window / 2 + 1];
        var spectrum = new Complex[window];
        var step = window - window / 2;
        var scale = 1 / (rateHz * hann.Sum(weight => weight * weight) * ((signal.Length - window) / step + 1));
        for (var start = 0; start + window <= signal.Length; start += step)
        {
            var mean = TensorPrimitives.Average(signal.Slice(start, window));
            for (var i = 0; i < window; i++)
                spectrum[i] = (signal[start + i] - mean) * hann[i];
            Fourier.Forward(spectrum, FourierOptions.Matlab);
            for (var bin = 0; bin < density.Length; bin++)
                density[bin] += (bin == 0 || 2 * bin == window ? 1 : 2) * scale * Math.Pow(spectrum[bin].Magnitude, 2);
        }

        return density;
    }
}
