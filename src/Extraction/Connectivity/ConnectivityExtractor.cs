using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using AdhdEeg.Signal.Coupling;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Spectra;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Connectivity;

/// <summary>
/// Six measures of coupling for each pair of electrodes, in the windowed segment and in each of its proper rotation
/// components.
/// </summary>
public sealed class ConnectivityExtractor(ConnectivitySettings settings) : FeatureExtractor
{
    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from component in ComponentNames.EegAndModes("prc", settings.Components)
            from pair in ElectrodePairs.In(electrodes)
            from measure in ConnectivitySettings.Measures
            select new Feature(measure, component, [pair.First, pair.Second]),
        ];

    protected override string Name(Feature column, IReadOnlyList<string> electrodes) =>
        $"{ColumnWords.Measure(column.Measure)}_{column.Component}_{electrodes[0]}_{electrodes[1]}";

    protected override Measurer Start(SegmentBlock block)
    {
        var pairs = ElectrodePairs.In(block.Electrodes);
        if (pairs.Count == 0)
        {
            throw new StudyException(
                "extract.arrays: connectivity needs pairs of 10-20 electrodes such as F3-F4, "
                    + $"and {string.Join(' ', block.Electrodes)} make none."
            );
        }

        var samples = block.Samples;
        var components = 1 + settings.Components;
        var options = new CouplingOptions(
            settings.WindowSeconds,
            settings.LowHz,
            settings.HighHz,
            settings.KernelFactor
        );
        var meter = new CouplingMeter(samples, block.RateHz, options);
        var itd = new Itd(samples, settings.Alpha);
        var hann = Array.ConvertAll(Periodogram.Hann(samples), weight => (float)weight);
        var pairedElectrodes = pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct().ToArray();

        // One electrode's windowed signal, and then its rotation components.
        var signals = new float[components * samples];
        var profiles = new CouplingProfile[block.Electrodes.Count, components];
        return Measure;

        void Measure(ReadOnlySpan<float> segment, Span<float> features)
        {
            foreach (var electrode in pairedElectrodes)
            {
                TensorPrimitives.Multiply(segment.Slice(electrode * samples, samples), hann, signals);
                itd.Decompose(signals.AsSpan(0, samples), signals.AsSpan(samples));
                for (var component = 0; component < components; component++)
                    profiles[electrode, component] = meter.Profile(signals.AsSpan(component * samples, samples));
            }

            // The fields of Couplings are in the order of ConnectivitySettings.Measures.
            var couplings = MemoryMarshal.Cast<float, Couplings>(features);
            var at = 0;
            for (var component = 0; component < components; component++)
            {
                foreach (var pair in pairs)
                    couplings[at++] = meter.Measure(profiles[pair.First, component], profiles[pair.Second, component]);
            }
        }
    }
}
