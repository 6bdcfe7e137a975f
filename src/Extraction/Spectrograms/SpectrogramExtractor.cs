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

    public const int ImageBytes = Side * Side;

    private const int Side = SpectrogramSettings.Side;

    public ArrayPack Extract(SegmentBlock block, CancellationToken cancellation)
    {
        var modeCount = study.Extract.Modes.Count;
        var electrodes = block.Electrodes.Count;
        var samples = block.Samples;
        var kernels = SpectrogramKernels.OfThisThread(study, block);

        var pack = new ArrayPack();
        var images = pack.Add<byte>(Images, block.Segments, electrodes, 1 + modeCount, Side, Side);
        var topLevels = pack.Add<float>(TopLevels, block.Segments, electrodes, 1 + modeCount);
        var modes = new float[modeCount * samples];
        var missingModes = 0;
        var image = 0;
        for (var number = 0; number < block.Segments; number++)
        {
            var segment = block.Segment(number);
            for (var electrode = 0; electrode < electrodes; electrode++)
            {
                cancellation.ThrowIfCancellationRequested();
                missingModes += modeCount - kernels.Decomposer.Decompose(segment, electrode, modes);
                for (var component = 0; component <= modeCount; component++)
                {
                    var signal =
                        component == 0
                            ? segment.Slice(electrode * samples, samples)
                            : modes.AsSpan((component - 1) * samples, samples);
                    topLevels[image] = kernels.Spectrogram.Render(signal, images.Slice(image * ImageBytes, ImageBytes));
                    image++;
                }
            }
        }

        pack.Counts[Part.Images] = image;
        pack.Counts[Part.MissingModes] = missingModes;
        return pack;
    }
}
