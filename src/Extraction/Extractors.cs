using AdhdEeg.Extraction.Bands;
using AdhdEeg.Extraction.Connectivity;
using AdhdEeg.Extraction.Maps;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Extraction.Variational;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction;

/// <summary>The extractors, by the names that <c>extract.arrays</c> takes.</summary>
public static class Extractors
{
    /// <summary>An extractor is cheap to create, and any number of threads may use it.</summary>
    public static IExtractor Create(string name, Study study) =>
        name switch
        {
            "spectrogram" => new SpectrogramExtractor(study),
            "covariance" => new CovarianceExtractor(study.Extract.Covariance),
            "band-power" => new BandPowerExtractor(study.Extract.Covariance),
            "lagged-covariance" => new CovarianceExtractor(study.Extract.Covariance, lagged: true),
            "connectivity" => new ConnectivityExtractor(study.Extract.Connectivity),
            "channel-features" => new ChannelFeatureExtractor(study.Extract.Features),
            "feature-maps" => new FeatureMapExtractor(study.Extract.Features),
            "multitaper" => new MultitaperExtractor(study.Extract.Multitaper),
            "signal" => new SignalExtractor(),
            _ => throw new StudyException($"extract.arrays: there is no extractor named {name}."),
        };
}
