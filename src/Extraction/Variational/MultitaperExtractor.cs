using System.Numerics.Tensors;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Spectra;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Variational;

/// <summary>Multitaper power in decibels, in 1 Hz bands, of each electrode and of each of its variational modes.</summary>
public sealed class MultitaperExtractor(MultitaperSettings settings) : FeatureExtractor
{
    public VariationalModes Decomposer(int samples) =>
        new(samples, new VariationalOptions(settings.Modes, settings.Penalty, settings.Tolerance, settings.MaxRounds));

    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from electrode in Enumerable.Range(0, electrodes.Count)
            from component in Enumerable.Range(0, 1 + settings.Modes)
            from hertz in Enumerable.Range(1, settings.TopHz)
            select new Feature($"{hertz} Hz", component == 0 ? "eeg" : $"vmd{component}", [electrode]),
        ];

    protected override Measurer Start(SegmentBlock block)
    {
        var (samples, components, binsPerHz) = (block.Samples, 1 + settings.Modes, block.Samples / block.RateHz);
        var (decomposer, modes) = (Decomposer(samples), new float[block.Electrodes.Count * settings.Modes * samples]);
        var multitaper = new Multitaper(
            samples,
            block.RateHz,
            settings.TimeBandwidth,
            settings.Tapers,
            settings.TopHz + 0.5
        );
        int[] edges =
        [
            .. Enumerable
                .Range(0, settings.TopHz + 1)
                .Select(hertz => Math.Min(multitaper.Bins, (int)Math.Ceiling((hertz + 0.5) * binsPerHz - 1e-9))),
        ];
        return (segment, features) =>
        {
            decomposer.Decompose(segment, modes);
            var (plain, ofModes) = (multitaper.Densities(segment), multitaper.Densities(modes));
            for (var at = 0; at < features.Length; at++)
            {
                var (band, component, electrode) = (
                    at % settings.TopHz,
                    at / settings.TopHz % components,
                    at / settings.TopHz / components
                );
                var density =
                    component == 0
                        ? plain.AsSpan(electrode * multitaper.Bins)
                        : ofModes.AsSpan((electrode * settings.Modes + component - 1) * multitaper.Bins);
                features[at] =
                    10
                    * MathF.Log10(
                        TensorPrimitives.Sum<float>(density[edges[band]..edges[band + 1]])
                            / (edges[band + 1] - edges[band])
                    );
            }
        };
    }
}
