using AdhdEeg.Signal.Spectra;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Spectrograms;

/// <summary>The spectrogram of each channel-segment and of each of its modes.</summary>
public sealed class SpectrogramExtractor(Study study) : IExtractor
{
    /// <summary>Bytes, as segments x electrodes x components x rows of rising frequency x frames.</summary>
    public const string Images = "images";

    /// <summary>The power in decibels of each image's level 255.</summary>
    public const string TopLevels = "top_db";

    public const string MissingModes = "missingModes";

    public const int ImageBytes = SpectrogramSettings.Side * SpectrogramSettings.Side;

    public ArrayPack Extract(SegmentBlock block, CancellationToken cancellation)
    {
        var (settings, count, electrodes, samples) = (
            study.Extract.Spectrogram,
            study.Extract.Modes.Count,
            block.Electrodes.Count,
            block.Samples
        );
        var decomposer = new Decomposer(study, electrodes, samples);
        var spectrogram = new Spectrogram(
            samples,
            block.RateHz,
            new SpectrogramOptions(settings.WindowSeconds, settings.TopHz, settings.RangeDb)
        );
        var (pack, modes, missing, image) = (new ArrayPack(), new float[count * samples], 0, 0);
        var images = pack.Add<byte>(
            Images,
            block.Segments,
            electrodes,
            1 + count,
            SpectrogramSettings.Side,
            SpectrogramSettings.Side
        );
        var tops = pack.Add<float>(TopLevels, block.Segments, electrodes, 1 + count);
        for (var number = 0; number < block.Segments; number++)
        {
            var segment = block.Segment(number);
            for (var electrode = 0; electrode < electrodes; electrode++)
            {
                cancellation.ThrowIfCancellationRequested();
                missing += count - decomposer.Decompose(segment, electrode, modes);
                for (var component = 0; component <= count; component++, image++)
                {
                    var signal =
                        component == 0
                            ? segment.Slice(electrode * samples, samples)
                            : modes.AsSpan((component - 1) * samples, samples);
                    tops[image] = spectrogram.Render(signal, images.Slice(image * ImageBytes, ImageBytes));
                }
            }
        }

        (pack.Counts[Part.Images], pack.Counts[MissingModes]) = (image, missing);
        return pack;
    }
}
