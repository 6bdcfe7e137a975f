using System.Numerics.Tensors;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Signal.Filters;
using AdhdEeg.Studies.Extractors;
using static System.FormattableString;

namespace AdhdEeg.Extraction.Bands;

/// <summary>Splits a segment into adjoining bands, with fourth-order Butterworth filters run forwards and backwards.</summary>
internal sealed class BandFilters(CovarianceSettings settings, SegmentBlock block)
{
    private readonly double[] _band = new double[block.Electrodes.Count * block.Samples];

    private readonly ZeroPhaseFilter?[] _filters =
    [
        .. settings.BandEdgesHz.Zip(settings.BandEdgesHz.Skip(1), (low, high) =>
            low >= block.RateHz / 2
                ? null
                : new ZeroPhaseFilter(
                    high < block.RateHz / 2
                        ? Butterworth.BandPass(4, low, high, block.RateHz)
                        : Butterworth.HighPass(4, low, block.RateHz)
                )
        ),
    ];

    public int Count => _filters.Length;

    public static IEnumerable<string> Names(CovarianceSettings settings) =>
        settings.BandEdgesHz.Zip(settings.BandEdgesHz.Skip(1), (low, high) => Invariant($"{low}-{high} Hz"));

    /// <summary>The segment in one band, with each electrode's mean removed. It is valid until the next call.</summary>
    public ReadOnlySpan<double> Filter(ReadOnlySpan<float> segment, int band)
    {
        TensorPrimitives.ConvertChecked<float, double>(segment, _band);
        if (_filters[band] is { } filter)
            filter.Apply(_band, block.Samples);
        else
            Array.Clear(_band);
        for (var at = 0; at < _band.Length; at += block.Samples)
        {
            var row = _band.AsSpan(at, block.Samples);
            TensorPrimitives.Subtract(row, TensorPrimitives.Average<double>(row), row);
        }

        return _band;
    }
}
