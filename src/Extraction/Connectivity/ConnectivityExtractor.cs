using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using AdhdEeg.Signal.Coupling;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Spectra;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Connectivity;

/// <summary>Six measures of coupling for each pair of electrodes, in the windowed segment and in each of its proper rotation components.</summary>
public sealed class ConnectivityExtractor(ConnectivitySettings settings) : FeatureExtractor
{
    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from component in Enumerable.Range(0, 1 + settings.Components)
            from pair in ElectrodePairs.In(electrodes)
            from measure in ConnectivitySettings.Measures
            select new Feature(measure, component == 0 ? "eeg" : $"prc{component}", [pair.First, pair.Second]),
        ];

    protected override Measurer Start(SegmentBlock block)
    {
        var (pairs, samples) = (ElectrodePairs.In(block.Electrodes), block.Samples);
        if (pairs.Count == 0)
            throw new StudyException(
                $"extract.arrays: connectivity needs pairs of 10-20 electrodes such as F3-F4, and {string.Join(' ', block.Electrodes)} make none."
            );
        var meter = new CouplingMeter(
            samples,
            block.RateHz,
            new CouplingOptions(settings.WindowSeconds, settings.LowHz, settings.HighHz, settings.KernelFactor)
        );
        var (itd, hann, signals) = (
            new Itd(samples, settings.Alpha),
            Array.ConvertAll(Periodogram.Hann(samples), weight => (float)weight),
            new float[(1 + settings.Components) * samples]
        );
        var profiles = new CouplingProfile[block.Electrodes.Count, 1 + settings.Components];
        int[] used = [.. pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct()];
        return (segment, features) =>
        {
            foreach (var electrode in used)
            {
                TensorPrimitives.Multiply(segment.Slice(electrode * samples, samples), hann, signals);
                itd.Decompose(signals.AsSpan(0, samples), signals.AsSpan(samples));
                for (var component = 0; component <= settings.Components; component++)
                    profiles[electrode, component] = meter.Profile(signals.AsSpan(component * samples, samples));
            }

            var results = MemoryMarshal.Cast<float, Couplings>(features);
            for (var at = 0; at < results.Length; at++)
                results[at] = meter.Measure(
                    profiles[pairs[at % pairs.Count].First, at / pairs.Count],
                    profiles[pairs[at % pairs.Count].Second, at / pairs.Count]
                );
        };
    }
}
