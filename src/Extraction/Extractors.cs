using AdhdEeg.Extraction.Bands;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction;

/// <summary>The extractors, by the names that <c>extract.arrays</c> takes.</summary>
public static class Extractors
{
    /// <summary>An extractor is cheap to create, and any number of threads may use it.</summary>
    public static IExtractor Create(string name, Study study) => name switch
    {
        "spectrogram" => new SpectrogramExtractor(study),
        "covariance" => new CovarianceExtractor(study.Extract.Covariance),
        "band-power" => new BandPowerExtractor(study.Extract.Covariance),
        "signal" => new SignalExtractor(),
        _ => throw new StudyException($"extract.arrays: there is no extractor named {name}."),
    };
}
