using System.Numerics.Tensors;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Bands;

/// <summary>The natural logarithm of each electrode's power in each band.</summary>
public sealed class BandPowerExtractor(CovarianceSettings settings) : FeatureExtractor
{
    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from band in BandFilters.Names(settings)
            from electrode in Enumerable.Range(0, electrodes.Count)
            select new Feature(band, ComponentNames.Eeg, [electrode]),
        ];

    protected override string Name(Feature column, IReadOnlyList<string> electrodes) =>
        $"logpower_{ColumnWords.Band(column.Measure)}_{electrodes[0]}";

    protected override Measurer Start(SegmentBlock block)
    {
        var bands = new BandFilters(settings, block);
        return (segment, features) => Measure(bands, segment, block.Samples, features);
    }

    private static void Measure(BandFilters bands, ReadOnlySpan<float> segment, int samples, Span<float> features)
    {
        var electrodes = segment.Length / samples;
        for (var band = 0; band < bands.Count; band++)
        {
            var signal = bands.Filter(segment, band);
            for (var electrode = 0; electrode < electrodes; electrode++)
            {
                var power = TensorPrimitives.SumOfSquares(signal.Slice(electrode * samples, samples)) / samples;
                features[band * electrodes + electrode] = (float)Math.Log(power);
            }
        }
    }
}
