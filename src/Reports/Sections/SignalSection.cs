using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections.Signals;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections;

/// <summary>What the signals look like: the figures of each extractor's arrays, and then the power spectra.</summary>
internal static class SignalSection
{
    /// <summary>The figures that go with an extractor. One that is not listed has none.</summary>
    private static readonly Dictionary<ExtractorDescriptor, BuildFigures> ByExtractor = new()
    {
        [SpectrogramArrays.Descriptor] = SpectrogramFigures.Build,
        [ConnectivityArrays.Descriptor] = CouplingFigures.Build,
        [ChannelFeatureArrays.Features] = MapGallery.Build,
        [ChannelFeatureArrays.Maps] = MapGallery.Build,
        [MultitaperArrays.Descriptor] = VariationalFigures.Build,
        [SignalArrays.Descriptor] = TrajectoryFigures.Build,
    };

    private delegate IEnumerable<Block> BuildFigures(ReportInput input);

    public static IEnumerable<Block> Build(ReportInput input)
    {
        // Two extractors may share their figures, which are then shown once.
        var extractors = input.Study.Extract.Arrays.Select(ExtractorTable.Named);
        var builders = extractors.Where(ByExtractor.ContainsKey).Select(extractor => ByExtractor[extractor]).Distinct();
        return builders.SelectMany(build => build(input)).Concat(SpectrumFigures.Build(input));
    }
}
