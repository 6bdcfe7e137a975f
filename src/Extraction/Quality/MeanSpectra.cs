using System.Numerics.Tensors;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Extraction.Quality;

/// <summary>The mean density of some rows of segments, at 1 Hz, 2 Hz and so on.</summary>
internal sealed class MeanSpectra
{
    private readonly int[] _rows;
    private readonly WelchSpectra _welch;
    private readonly float[] _samples;
    private readonly float[] _fromZeroHz;
    private readonly float[][] _sums;
    private int _count;

    /// <param name="rows">A row that is negative is absent, and has an empty spectrum.</param>
    /// <param name="topHz">The highest frequency that is wanted. The rate may allow less.</param>
    public MeanSpectra(SegmentStream segments, int[] rows, int topHz)
    {
        var window = Math.Min(segments.Samples, (int)Math.Round(segments.RateHz));
        _rows = rows;
        _samples = new float[segments.Samples];
        _fromZeroHz = new float[Math.Min(topHz + 1, window / 2)];
        _welch = new WelchSpectra(segments.Samples, window, _fromZeroHz.Length, segments.RateHz);
        _sums = Array.ConvertAll(rows, row => new float[row < 0 ? 0 : _fromZeroHz.Length - 1]);
    }

    public float[][] Means => Array.ConvertAll(_sums, sums => Array.ConvertAll(sums, sum => sum / _count));

    public void Add(Segment segment)
    {
        _count++;
        foreach (var (row, sums) in _rows.Zip(_sums).Where(each => each.First >= 0))
        {
            TensorPrimitives.ConvertTruncating<double, float>(segment.Row(row), _samples);
            _welch.Measure(_samples, _fromZeroHz);
            TensorPrimitives.Add<float>(sums, _fromZeroHz.AsSpan(1), sums);
        }
    }
}
