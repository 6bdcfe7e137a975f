using System.Collections.Concurrent;
using System.Numerics.Tensors;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Learning.Reading;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Learning.Images;

/// <summary>
/// Puts all of a recording's images on one scale of decibels. Each is stored relative to its own peak, which hides
/// whether one electrode, mode or segment is stronger than another.
/// </summary>
/// <remarks>
/// The scale spans twice an image's range, and the recording's typical peak lies three quarters of the way up.
/// So an amplifier's gain, which differs between sites, has no effect.
/// </remarks>
internal sealed class CommonScale(Inputs inputs, PartReader reader, int storedComponents) : IRowAdjustment<byte>
{
    private const int Pixels = SpectrogramExtractor.ImageBytes;

    /// <summary>What is added to the halved levels of an image whose peak is the typical one.</summary>
    private const int TypicalOffset = 64;

    private readonly double _decibelsPerLevel = 2 * inputs.Study.Extract.Spectrogram.RangeDb / byte.MaxValue;
    private readonly ConcurrentDictionary<int, double> _typicalPeaksDb = [];

    public void Apply(RowPlace first, Span<byte> rows)
    {
        var typicalPeakDb = _typicalPeaksDb.GetOrAdd(first.Recording, TypicalPeakDb);
        var peaksDb = new float[rows.Length / Pixels];
        reader.Read<float>(SpectrogramExtractor.TopLevels, first.Recording, first.Segment, first.Row, peaksDb);
        for (var image = 0; image < peaksDb.Length; image++)
        {
            var offset = TypicalOffset + Math.Round((peaksDb[image] - typicalPeakDb) / _decibelsPerLevel);
            HalveAndMove(rows.Slice(image * Pixels, Pixels), offset);
        }
    }

    /// <summary>Gives each level / 2 + offset, held between 0 and 255.</summary>
    private static void HalveAndMove(Span<byte> levels, double offset)
    {
        var distance = byte.CreateSaturating(Math.Abs(offset));
        TensorPrimitives.ShiftRightLogical(levels, 1, levels);
        if (offset >= 0)
        {
            TensorPrimitives.Min(levels, (byte)(byte.MaxValue - distance), levels);
            TensorPrimitives.Add(levels, distance, levels);
        }
        else
        {
            TensorPrimitives.Max(levels, distance, levels);
            TensorPrimitives.Subtract(levels, distance, levels);
        }
    }

    /// <summary>The median peak of the undecomposed signal's images, over all electrodes and segments.</summary>
    private double TypicalPeakDb(int recording)
    {
        var ofSegment = new float[inputs.Electrodes.Count * storedComponents];
        var peaksDb = new List<float>();
        for (var segment = 0; segment < inputs.SegmentsOf(recording); segment++)
        {
            reader.Read<float>(SpectrogramExtractor.TopLevels, recording, segment, 0, ofSegment);

            // The undecomposed signal is each electrode's first component.
            peaksDb.AddRange(ofSegment.Chunk(storedComponents).Select(ofElectrode => ofElectrode[0]));
        }

        return peaksDb.Median();
    }
}
