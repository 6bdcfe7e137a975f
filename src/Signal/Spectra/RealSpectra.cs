using System.Runtime.CompilerServices;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Spectra;

/// <summary>
/// The lowest bins of the Fourier transforms of real signals of one length, eight at a time. One thread uses an
/// instance at a time.
/// </summary>
internal sealed class RealSpectra
{
    private readonly LowBinFft _fft;
    private readonly AlignedFloats _points;
    private readonly int _length;
    private readonly int _bins;

    public RealSpectra(int length, int bins)
    {
        _length = length;
        _bins = bins;
        _fft = new LowBinFft(length, bins);
        _points = new AlignedFloats(_fft.Floats);
    }

    /// <summary>Transforms signals that lie one after another, and writes each one's bins one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(ReadOnlySpan<float> signals, Span<float> real, Span<float> imaginary)
    {
        var points = _points.Span;
        for (var first = 0; first < signals.Length / _length; first += Lanes.Width)
        {
            var count = Math.Min(Lanes.Width, signals.Length / _length - first);
            points.Clear();
            for (var lane = 0; lane < count; lane++)
            for (var i = 0; i < _length; i++)
                points[i * ComplexLanes.Floats + lane] = signals[(first + lane) * _length + i];
            _fft.Transform(_points.Lanes);
            for (var lane = 0; lane < count; lane++)
            {
                for (var bin = 0; bin < _bins; bin++)
                {
                    var from = _fft.Results[2 * bin] + lane;
                    var to = (first + lane) * _bins + bin;
                    (real[to], imaginary[to]) = (points[from], points[from + Lanes.Width]);
                }
            }
        }
    }
}
