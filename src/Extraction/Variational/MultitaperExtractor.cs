using System.Numerics.Tensors;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Spectra;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Variational;

/// <summary>Multitaper power in decibels, in 1 Hz bands, of each electrode and of its variational modes.</summary>
public sealed class MultitaperExtractor(MultitaperSettings settings) : FeatureExtractor
{
    /// <summary>A band reaches this far to either side of its whole frequency.</summary>
    private const double HalfBandHz = 0.5;

    /// <summary>Keeps an edge that falls on a bin, but for rounding, from passing to the next bin.</summary>
    private const double Tolerance = 1e-9;

    public VariationalModes Decomposer(int samples) =>
        new(samples, new VariationalOptions(settings.Modes, settings.Penalty, settings.Tolerance, settings.MaxRounds));

    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from electrode in Enumerable.Range(0, electrodes.Count)
            from component in ComponentNames.EegAndModes("vmd", settings.Modes)
            from hertz in Enumerable.Range(1, settings.TopHz)
            select new Feature($"{hertz} Hz", component, [electrode]),
        ];

    protected override string Name(Feature column, IReadOnlyList<string> electrodes) =>
        $"powerdb_{column.Component}_{ColumnWords.Band(column.Measure)}_{electrodes[0]}";

    protected override Measurer Start(SegmentBlock block)
    {
        var electrodes = block.Electrodes.Count;
        var decomposer = Decomposer(block.Samples);
        var modes = new float[electrodes * settings.Modes * block.Samples];
        var topHz = settings.TopHz + HalfBandHz;
        var multitaper = new Multitaper(block.Samples, block.RateHz, settings.TimeBandwidth, settings.Tapers, topHz);
        var bins = multitaper.Bins;
        var edges = BandEdges(binsPerHz: block.Samples / block.RateHz, bins);
        return Measure;

        void Measure(ReadOnlySpan<float> segment, Span<float> features)
        {
            decomposer.Decompose(segment, modes);
            var eegDensities = multitaper.Densities(segment);
            var modeDensities = multitaper.Densities(modes);
            for (var electrode = 0; electrode < electrodes; electrode++)
            {
                for (var component = 0; component <= settings.Modes; component++)
                {
                    var density =
                        component == 0
                            ? eegDensities.AsSpan(electrode * bins)
                            : modeDensities.AsSpan((electrode * settings.Modes + component - 1) * bins);
                    var spectrum = electrode * (1 + settings.Modes) + component;
                    WriteDecibels(density, edges, features.Slice(spectrum * settings.TopHz, settings.TopHz));
                }
            }
        }
    }

    /// <summary>The first bin of each band, and then the bin after the last band.</summary>
    private int[] BandEdges(double binsPerHz, int bins)
    {
        var edges = new int[settings.TopHz + 1];
        for (var hertz = 0; hertz < edges.Length; hertz++)
            edges[hertz] = Math.Min(bins, (int)Math.Ceiling((hertz + HalfBandHz) * binsPerHz - Tolerance));
        return edges;
    }

    private static void WriteDecibels(ReadOnlySpan<float> density, int[] edges, Span<float> bands)
    {
        for (var band = 0; band < bands.Length; band++)
        {
            var inBand = density[edges[band]..edges[band + 1]];
            bands[band] = 10 * MathF.Log10(TensorPrimitives.Sum<float>(inBand) / inBand.Length);
        }
    }
}
