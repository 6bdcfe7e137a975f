using AdhdEeg.Signal.Spectra;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction.Spectrograms;

/// <summary>
/// The kernels that turn segments of one shape into images. Each thread keeps its last ones. Their working memory is
/// pinned, and a few megabytes of new pinned memory start a full garbage collection, which stops every core.
/// </summary>
internal sealed class SpectrogramKernels
{
    [ThreadStatic]
    private static SpectrogramKernels? _last;

    private readonly Study _study;
    private readonly Shape _shape;

    private SpectrogramKernels(Study study, Shape shape)
    {
        _study = study;
        _shape = shape;
        var settings = study.Extract.Spectrogram;
        var options = new SpectrogramOptions(settings.WindowSeconds, settings.TopHz, settings.RangeDb);
        Decomposer = new Decomposer(study, shape.Electrodes, shape.Samples);
        Spectrogram = new Spectrogram(shape.Samples, shape.RateHz, options);
    }

    public Decomposer Decomposer { get; }

    public Spectrogram Spectrogram { get; }

    public static SpectrogramKernels OfThisThread(Study study, SegmentBlock block)
    {
        var shape = new Shape(block.Electrodes.Count, block.Samples, block.RateHz);
        if (_last is null || !ReferenceEquals(_last._study, study) || _last._shape != shape)
            _last = new SpectrogramKernels(study, shape);
        return _last;
    }

    private sealed record Shape(int Electrodes, int Samples, double RateHz);
}
