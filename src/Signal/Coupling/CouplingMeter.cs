using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Signal.Coupling;

/// <summary>How coupling is measured.</summary>
/// <param name="WindowSeconds">The length of Welch's Hann windows, which overlap by half.</param>
/// <param name="LowHz">The lowest frequency that spectral measures average over.</param>
/// <param name="HighHz">The highest.</param>
/// <param name="KernelFactor">The factor of Silverman's rule for the kernels' widths.</param>
public sealed record CouplingOptions(
    double WindowSeconds = 1,
    double LowHz = 0.5,
    double HighHz = 50,
    double KernelFactor = 0.9
);

/// <summary>Six measures of how two signals go together. One that a flat signal leaves undefined is NaN.</summary>
/// <param name="Coherence">Magnitude-squared, as the mean over the band.</param>
/// <param name="CrossPower">The magnitude of the cross spectral density, as the mean over the band.</param>
/// <param name="Correlation">Pearson's.</param>
/// <param name="Covariance">Divided by the length.</param>
/// <param name="Correntropy">The correntropy coefficient of the z-scored signals.</param>
/// <param name="Cohentropy">The mean kernel between the windows' normalised spectra.</param>
public readonly record struct Couplings(
    float Coherence,
    float CrossPower,
    float Correlation,
    float Covariance,
    float Correntropy,
    float Cohentropy
);

/// <summary>What every pair needs of one signal, computed once.</summary>
public sealed class CouplingProfile
{
    internal CouplingProfile(float deviation, float[] scores, float[] real, float[] imaginary)
    {
        Deviation = deviation;
        Scores = scores;
        Sorted = [.. scores];
        Real = real;
        Imaginary = imaginary;
    }

    internal float Deviation { get; }

    internal float[] Scores { get; }

    internal float[] Sorted { get; }

    /// <summary>The windows' spectra, one after another.</summary>
    internal float[] Real { get; }

    internal float[] Imaginary { get; }

    internal float[] NormalReal { get; set; } = [];

    internal float[] NormalImaginary { get; set; } = [];
}

/// <summary>Measures coupling between signals of one length. One thread uses an instance at a time.</summary>
public sealed class CouplingMeter
{
    private readonly RealSpectra _spectra;
    private readonly Correntropy _correntropy;
    private readonly float[] _hann;
    private readonly float[] _windows;
    private readonly float[] _terms;
    private readonly int _length;
    private readonly int _count;
    private readonly int _firstBin;
    private readonly int _bins;
    private readonly double _density;
    private readonly double _width;

    /// <summary>
    /// Prepares for signals of <paramref name="length"/> samples, which must hold at least two windows.
    /// </summary>
    public CouplingMeter(int length, double rateHz, CouplingOptions? options = null)
    {
        options ??= new CouplingOptions();
        var window = (int)Math.Round(options.WindowSeconds * rateHz);
        _length = length;
        _count = (length - window) / (window - window / 2) + 1;
        _hann = Array.ConvertAll(Periodogram.Hann(window), weight => (float)weight);
        ArgumentOutOfRangeException.ThrowIfLessThan(_count, 2, nameof(length));
        _bins = Math.Min((window - 1) / 2, (int)(options.HighHz * window / rateHz + 1e-9)) + 1;
        _firstBin = Math.Min(_bins - 1, Math.Max(1, (int)Math.Ceiling(options.LowHz * window / rateHz - 1e-9)));
        _spectra = new RealSpectra(window, _bins);
        _correntropy = new Correntropy(length, options.KernelFactor);
        _windows = new float[_count * window];
        _terms = new float[_count * (_bins - _firstBin)];
        _density = 2 / (rateHz * TensorPrimitives.SumOfSquares<float>(_hann) * _count);
        _width = options.KernelFactor * Math.Pow(_count, -0.2);
    }

    /// <summary>Prepares one signal for any number of pairs.</summary>
    public CouplingProfile Profile(ReadOnlySpan<float> signal)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(signal.Length, _length, nameof(signal));
        var scores = new float[_length];
        TensorPrimitives.Subtract(signal, TensorPrimitives.Average(signal), scores);
        var deviation =
            TensorPrimitives.Min(signal) == TensorPrimitives.Max(signal)
                ? 0
                : TensorPrimitives.Norm<float>(scores) / MathF.Sqrt(_length);
        TensorPrimitives.Multiply(scores, deviation > 0 ? 1 / deviation : 0, scores);
        for (var window = 0; window < _count; window++)
        {
            ReadOnlySpan<float> piece = scores.AsSpan(window * (_hann.Length - _hann.Length / 2), _hann.Length);
            TensorPrimitives.AddMultiply(
                piece,
                -TensorPrimitives.Average(piece),
                _hann,
                _windows.AsSpan(window * _hann.Length, _hann.Length)
            );
        }

        var profile = new CouplingProfile(deviation, scores, new float[_count * _bins], new float[_count * _bins]);
        _spectra.Transform(_windows, profile.Real, profile.Imaginary);
        Array.Sort(profile.Sorted);
        Normalise(profile);
        return profile;
    }

    /// <summary>The coupling of two profiled signals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Couplings Measure(CouplingProfile x, CouplingProfile y)
    {
        if (x.Deviation == 0 || y.Deviation == 0)
            return new Couplings(float.NaN, 0, float.NaN, 0, float.NaN, float.NaN);
        double coherence = 0;
        double cross = 0;
        for (var bin = _firstBin; bin < _bins; bin++)
        {
            double xx = 0;
            double yy = 0;
            double real = 0;
            double imaginary = 0;
            for (var at = bin; at < x.Real.Length; at += _bins)
            {
                double a = x.Real[at];
                double b = x.Imaginary[at];
                double c = y.Real[at];
                double d = y.Imaginary[at];
                xx = xx + a * a + b * b;
                yy = yy + c * c + d * d;
                real = real + a * c + b * d;
                imaginary = imaginary + a * d - b * c;
            }

            coherence += (real * real + imaginary * imaginary) / (xx * yy);
            cross += Math.Sqrt(real * real + imaginary * imaginary);
        }

        for (var at = 0; at < _terms.Length; at++)
        {
            var real = x.NormalReal[at] - y.NormalReal[at];
            var imaginary = x.NormalImaginary[at] - y.NormalImaginary[at];
            _terms[at] = (real * real + imaginary * imaginary) / (float)(-2 * _width * _width);
        }

        TensorPrimitives.Exp<float>(_terms, _terms);
        var correlation = TensorPrimitives.Dot<float>(x.Scores, y.Scores) / _length;
        var scale = x.Deviation * y.Deviation;
        var band = _bins - _firstBin;
        return new Couplings(
            (float)(coherence / band),
            (float)(cross * _density * scale / band),
            correlation,
            correlation * scale,
            _correntropy.Coefficient(x, y),
            TensorPrimitives.Average<float>(_terms)
        );
    }

    /// <summary>Brings each frequency of the band to zero mean and unit deviation across the windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Normalise(CouplingProfile profile)
    {
        var real = new float[_terms.Length];
        var imaginary = new float[_terms.Length];
        profile.NormalReal = real;
        profile.NormalImaginary = imaginary;
        for (int bin = _firstBin, start = 0; bin < _bins; bin++, start += _count)
        {
            float meanReal = 0;
            float meanImaginary = 0;
            float power = 0;
            for (var window = 0; window < _count; window++)
            {
                meanReal += profile.Real[window * _bins + bin] / _count;
                meanImaginary += profile.Imaginary[window * _bins + bin] / _count;
            }

            for (var window = 0; window < _count; window++)
            {
                var a = profile.Real[window * _bins + bin] - meanReal;
                var b = profile.Imaginary[window * _bins + bin] - meanImaginary;
                real[start + window] = a;
                imaginary[start + window] = b;
                power += (a * a + b * b) / _count;
            }

            for (var at = start; at < start + _count; at++)
                (real[at], imaginary[at]) = (real[at] / MathF.Sqrt(power), imaginary[at] / MathF.Sqrt(power));
        }
    }
}
