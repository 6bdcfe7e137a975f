using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Coupling;

/// <summary>
/// The correntropy coefficient (Xu et al., 2008). The kernel's mean over all pairs of samples is quadratic when done
/// plainly. Here the Gaussian is a Fourier series, which turns that mean into a short sum over the two samples'
/// characteristic functions.
/// </summary>
internal sealed class Correntropy(int length, double factor)
{
    /// <summary>The Gaussian and its transform are under 3e-7 beyond this many widths.</summary>
    private const double Reach = 5.5;

    private readonly float[] _pooled = new float[2 * length];
    private readonly float[] _work = new float[length];
    private readonly AlignedFloats _turns = new(4 * Lanes.RoundUp(length));

    public float Coefficient(CouplingProfile x, CouplingProfile y)
    {
        Merge(x.Sorted, y.Sorted);
        var width = factor * Math.Min(1, (Quantile(0.75) - Quantile(0.25)) / 1.34) * Math.Pow(length, -0.2);
        if (!(width > 1e-6))
            return float.NaN;
        var period = _pooled[^1] - _pooled[0] + Reach * width;
        var terms = (int)Math.Min(4.0 * length, Reach * period / (Math.Tau * width)) + 1;
        var (xy, xx, yy) =
            terms < 4 * length
                ? BySeries(x.Scores, y.Scores, width, period, terms)
                : (
                    Plainly(x.Scores, y.Scores, width),
                    Plainly(x.Scores, x.Scores, width),
                    Plainly(y.Scores, y.Scores, width)
                );
        TensorPrimitives.Subtract<float>(x.Scores, y.Scores, _work);
        return (float)((MeanKernel(width) - xy) / Math.Sqrt((1 - xx) * (1 - yy)));
    }

    private (double Xy, double Xx, double Yy) BySeries(float[] x, float[] y, double width, double period, int terms)
    {
        var step = Math.Tau / period;
        var first = Characteristic(x, (float)step, terms);
        var second = Characteristic(y, (float)step, terms);
        double xy = 1;
        double xx = 1;
        double yy = 1;
        for (var term = 0; term < terms; term++)
        {
            var weight = 2 * Math.Exp(-0.5 * Math.Pow(width * step * (term + 1), 2));
            var a = first[term];
            var b = second[term];
            xy += weight * (a.Real * b.Real + a.Imaginary * b.Imaginary);
            xx += weight * (a.Real * a.Real + a.Imaginary * a.Imaginary);
            yy += weight * (b.Real * b.Real + b.Imaginary * b.Imaginary);
        }

        var scale = width * Math.Sqrt(Math.Tau) / period;
        return (scale * xy, scale * xx, scale * yy);
    }

    /// <summary>
    /// The mean of exp(i m step x) for m from 1, each power of the phasors being the last one times the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[] Characteristic(float[] samples, float step, int terms)
    {
        var size = Lanes.RoundUp(length);
        var means = new Complex[terms];
        var all = _turns.Span;
        all.Clear();
        TensorPrimitives.Multiply<float>(samples, step, _work);
        TensorPrimitives.SinCos<float>(_work, all.Slice(size, length), all[..length]);
        all[..(2 * size)].CopyTo(all[(2 * size)..]);
        Lanes cos = _turns.Lanes;
        Lanes sin = cos.From(size);
        Lanes real = cos.From(2 * size);
        Lanes imaginary = cos.From(3 * size);
        for (var term = 0; term < terms; term++)
        {
            var (realSum, imaginarySum) = (Vector256<float>.Zero, Vector256<float>.Zero);
            for (nint at = 0; at < size; at += Lanes.Width)
            {
                var (a, b) = (real[at], imaginary[at]);
                (realSum, imaginarySum) = (realSum + a, imaginarySum + b);
                real[at] = a * cos[at] - b * sin[at];
                imaginary[at] = Lanes.MulAdd(a, sin[at], b * cos[at]);
            }

            means[term] = new Complex(Vector256.Sum(realSum) / length, Vector256.Sum(imaginarySum) / length);
        }

        return means;
    }

    /// <summary>A signal that is mostly flat has a kernel so narrow that the series would be the longer way.</summary>
    private double Plainly(float[] x, float[] y, double width) =>
        x.Average(sample =>
        {
            TensorPrimitives.Subtract<float>(y, sample, _work);
            return MeanKernel(width);
        });

    /// <summary>The kernel's mean over the differences that are in the working memory.</summary>
    private double MeanKernel(double width)
    {
        TensorPrimitives.Multiply<float>(_work, _work, _work);
        TensorPrimitives.Multiply<float>(_work, (float)(-0.5 / (width * width)), _work);
        TensorPrimitives.Max<float>(_work, -60, _work);
        TensorPrimitives.Exp<float>(_work, _work);
        return TensorPrimitives.Average<float>(_work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(float[] x, float[] y)
    {
        for (int i = 0, j = 0; i + j < _pooled.Length; )
            _pooled[i + j] = j == y.Length || (i < x.Length && x[i] <= y[j]) ? x[i++] : y[j++];
    }

    private double Quantile(double share)
    {
        var place = share * (_pooled.Length - 1);
        return double.Lerp(_pooled[(int)place], _pooled[(int)place + 1], place % 1);
    }
}
