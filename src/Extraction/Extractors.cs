using AdhdEeg.Extraction.Bands;
using AdhdEeg.Extraction.Connectivity;
using AdhdEeg.Extraction.Maps;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Extraction.Variational;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction;

/// <summary>The implementation of each extractor that <see cref="ExtractorTable"/> describes.</summary>
public static class Extractors
{
    private static readonly Dictionary<ExtractorDescriptor, Func<Study, IExtractor>> Table = new()
    {
        [SpectrogramArrays.Descriptor] = study => new SpectrogramExtractor(study),
        [BandArrays.Covariance] = study => new CovarianceExtractor(study.Extract.Covariance),
        [BandArrays.LaggedCovariance] = study => new CovarianceExtractor(study.Extract.Covariance, lagged: true),
        [BandArrays.BandPower] = study => new BandPowerExtractor(study.Extract.Covariance),
        [ConnectivityArrays.Descriptor] = study => new ConnectivityExtractor(study.Extract.Connectivity),
        [ChannelFeatureArrays.Features] = study => new ChannelFeatureExtractor(study.Extract.Features),
        [ChannelFeatureArrays.Maps] = study => new FeatureMapExtractor(study.Extract.Features),
        [MultitaperArrays.Descriptor] = study => new MultitaperExtractor(study.Extract.Multitaper),
        [SignalArrays.Descriptor] = _ => new SignalExtractor(),
    };

    internal static IEnumerable<ExtractorDescriptor> Implemented => Table.Keys;

    /// <summary>An extractor is cheap to create, and any number of threads may use it.</summary>
    public static IExtractor Create(string name, Study study) => Table[ExtractorTable.Named(name)](study);
}
