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
            select new Feature(band, "eeg", [electrode]),
        ];

    protected override Measurer Start(SegmentBlock block)
    {
        var (bands, electrodes, samples) = (new BandFilters(settings, block), block.Electrodes.Count, block.Samples);
        return (segment, features) =>
        {
            for (var band = 0; band < bands.Count; band++)
            {
                var signal = bands.Filter(segment, band);
                for (var electrode = 0; electrode < electrodes; electrode++)
                    features[band * electrodes + electrode] = (float)
                        Math.Log(TensorPrimitives.SumOfSquares(signal.Slice(electrode * samples, samples)) / samples);
            }
        };
    }
}
