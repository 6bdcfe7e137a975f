using System.Numerics;
using System.Numerics.Tensors;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Signal.Spectra;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>One independent component, as the rules for artefacts see it.</summary>
/// <param name="source">Its time course, which has unit variance.</param>
/// <param name="weights">Its map, by the channels' names.</param>
/// <param name="rateHz">The rate of the time course.</param>
internal sealed class Component(float[] source, IReadOnlyDictionary<string, double> weights, double rateHz)
{
    public float[] Source => source;

    public double RateHz => rateHz;

    /// <summary>The part of its map whose electrodes have a position.</summary>
    public IReadOnlyList<(Vector3 Position, double Weight)> Map { get; } =
    [
        .. weights
            .Where(weight => Montage.Position(weight.Key) is not null)
            .Select(weight => (Montage.Position(weight.Key)!.Value, weight.Value)),
    ];

    /// <summary>The density at 0 Hz, 1 Hz, and so on.</summary>
    private float[] Spectrum => field ??= MeasureSpectrum();

    /// <summary>The third is its skewness, and the fourth its kurtosis. For Gaussian noise they are 0 and 3.</summary>
    public double Moment(int order) => source.Average(sample => Math.Pow(sample, order));

    /// <summary>The power from one whole frequency to another, both included. All of it is about 1.</summary>
    public double Power(int fromHz, int toHz) => Spectrum.Take(fromHz..(toHz + 1)).Sum();

    /// <summary>The size of its best correlation with any of the channels, or 0 where there is none.</summary>
    public double CorrelationWith(IEnumerable<float[]> channels) =>
        channels
            .Select(channel => (double)Math.Abs(TensorPrimitives.CosineSimilarity<float>(source, channel)))
            .Where(double.IsFinite)
            .DefaultIfEmpty(0)
            .Max();

    /// <summary>The size of the correlation of its map with a pattern. It does not depend on the reference.</summary>
    public double MatchWith(Func<Vector3, double> pattern) =>
        Math.Abs(Correlation.Pearson(Map.Select(each => each.Weight), Map.Select(each => pattern(each.Position))));

    private float[] MeasureSpectrum()
    {
        var window = (int)Math.Round(rateHz);
        var density = new float[Math.Min(window / 2, 64)];
        new WelchSpectra(source.Length, window, density.Length, rateHz).Measure(source, density);
        return density;
    }
}
