using System.Numerics.Tensors;
using AdhdEeg.Signal.Filters;
using AdhdEeg.Studies.Extractors;
using static System.FormattableString;

namespace AdhdEeg.Extraction.Bands;

/// <summary>Splits a segment into adjoining bands, with Butterworth filters run forwards and backwards.</summary>
internal sealed class BandFilters(CovarianceSettings settings, SegmentBlock block)
{
    private const int Order = 4;

    private readonly double[] _filtered = new double[block.Electrodes.Count * block.Samples];

    private readonly ZeroPhaseFilter?[] _filters =
    [
        .. Bands(settings).Select(band => Design(band.LowHz, band.HighHz, block.RateHz)),
    ];

    public int Count => _filters.Length;

    public static IEnumerable<string> Names(CovarianceSettings settings) =>
        Bands(settings).Select(band => Invariant($"{band.LowHz}-{band.HighHz} Hz"));

    /// <summary>The segment in one band, with each electrode's mean removed. It is valid until the next call.</summary>
    public ReadOnlySpan<double> Filter(ReadOnlySpan<float> segment, int band)
    {
        TensorPrimitives.ConvertChecked<float, double>(segment, _filtered);
        if (_filters[band] is { } filter)
            filter.Apply(_filtered, block.Samples);
        else
            Array.Clear(_filtered);

        for (var at = 0; at < _filtered.Length; at += block.Samples)
        {
            var row = _filtered.AsSpan(at, block.Samples);
            TensorPrimitives.Subtract(row, TensorPrimitives.Average<double>(row), row);
        }

        return _filtered;
    }

    private static IEnumerable<(double LowHz, double HighHz)> Bands(CovarianceSettings settings) =>
        settings.BandEdgesHz.Zip(settings.BandEdgesHz.Skip(1));

    /// <summary>Null for a band that lies wholly above half the rate, and so holds nothing.</summary>
    private static ZeroPhaseFilter? Design(double lowHz, double highHz, double rateHz)
    {
        var nyquistHz = rateHz / 2;
        if (lowHz >= nyquistHz)
            return null;
        return highHz < nyquistHz
            ? new ZeroPhaseFilter(Butterworth.BandPass(Order, lowHz, highHz, rateHz))
            : new ZeroPhaseFilter(Butterworth.HighPass(Order, lowHz, rateHz));
    }
}
