using System.Numerics.Tensors;

namespace AdhdEeg.Recordings.Quality;

/// <summary>
/// Measures each channel's power at a mains frequency against the power beside it, by Hann-windowed Fourier sums.
/// </summary>
internal sealed class HumMeter
{
    /// <summary>
    /// The line itself, then its neighbours. The main lobe of a 2 s Hann window ends 1 Hz from the line.
    /// </summary>
    private static readonly double[] OffsetsHz = [0, -2.5, -1.5, 1.5, 2.5];

    /// <summary>Keeps the ratio of a noiseless sine finite, at 120 dB.</summary>
    private const double Floor = 1e-12;

    private readonly (double[] Cos, double[] Sin)[] _probes;
    private readonly double[] _line;
    private readonly double[] _beside;

    private HumMeter(double mainsHz, double rateHz, int window, int channels)
    {
        _probes = [.. OffsetsHz.Select(offset => Probe((mainsHz + offset) / rateHz, window))];
        _line = new double[channels];
        _beside = new double[channels];
    }

    /// <summary>10 log10(line / beside) for each channel that had any power.</summary>
    public IEnumerable<double> Decibels =>
        _line
            .Zip(_beside, (line, beside) => 10 * Math.Log10((line + Floor * beside) / (beside + Floor * line)))
            .Where(double.IsFinite);

    /// <summary>A meter, or null where the rate or the window cannot tell the line from its neighbours.</summary>
    public static HumMeter? For(double mainsHz, double rateHz, int window, int channels) =>
        mainsHz + OffsetsHz[^1] < rateHz / 2 && window > 1.5 * rateHz
            ? new HumMeter(mainsHz, rateHz, window, channels)
            : null;

    public void Add(int channel, ReadOnlySpan<double> centredWindow)
    {
        for (var i = 0; i < _probes.Length; i++)
        {
            var real = TensorPrimitives.Dot(centredWindow, _probes[i].Cos);
            var imaginary = TensorPrimitives.Dot(centredWindow, _probes[i].Sin);
            var power = real * real + imaginary * imaginary;
            if (i == 0)
                _line[channel] += power;
            else
                _beside[channel] += power / (_probes.Length - 1);
        }
    }

    private static (double[] Cos, double[] Sin) Probe(double cyclesPerSample, int window)
    {
        var cos = new double[window];
        var sin = new double[window];
        for (var i = 0; i < window; i++)
        {
            var hann = 0.5 - 0.5 * double.CosPi(2.0 * i / window);
            var wave = double.SinCosPi(2 * cyclesPerSample * i);
            (cos[i], sin[i]) = (hann * wave.CosPi, hann * wave.SinPi);
        }

        return (cos, sin);
    }
}
