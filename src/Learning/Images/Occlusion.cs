using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Signal;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Images;

/// <summary>
/// Finds the times and frequencies that a network relies on, by putting the mean image in place of one patch at a time.
/// </summary>
internal static class Occlusion
{
    private const int Side = SpectrogramSettings.Side;
    private const int Patches = FoldResult.RelianceRows * FoldResult.RelianceColumns;
    private const int PatchHeight = Side / FoldResult.RelianceRows;
    private const int PatchWidth = Side / FoldResult.RelianceColumns;
    private const int MaxExamples = 16;

    /// <summary>Each example is scored once with each patch hidden, and lastly as it is.</summary>
    private const int Variants = Patches + 1;

    /// <summary>The mean absolute change of the logit for each patch, on a few evenly spread examples.</summary>
    public static double[] Measure(
        Network network,
        ImageSource source,
        Example[] examples,
        CancellationToken cancellation
    )
    {
        var images = ReadSome(source, examples);
        var mean = MeanImage(images);

        void FillVariant(int index, Span<float> destination, SeededRandom? _)
        {
            var (example, variant) = Math.DivRem(index, Variants);
            var levels = images[example].ToArray();
            if (variant < Patches)
                CopyPatch(variant, from: mean, to: levels);
            source.Colouring.Apply(levels, destination);
        }

        var logits = network.Logits(new NetworkData(images.Length * Variants, FillVariant), cancellation);
        var byExample = logits.Chunk(Variants).ToList();
        var changes = new double[Patches];
        for (var patch = 0; patch < Patches; patch++)
            changes[patch] = byExample.Average(variants => (double)Math.Abs(variants[patch] - variants[^1]));
        return changes;
    }

    private static byte[][] ReadSome(ImageSource source, Example[] examples)
    {
        var images = new byte[Math.Min(MaxExamples, examples.Length)][];
        for (var i = 0; i < images.Length; i++)
        {
            images[i] = new byte[source.BytesPerExample];
            source.Read(examples[(int)((i + 0.5) * examples.Length / images.Length)], images[i]);
        }

        return images;
    }

    private static byte[] MeanImage(byte[][] images)
    {
        var mean = new byte[images[0].Length];
        for (var pixel = 0; pixel < mean.Length; pixel++)
            mean[pixel] = (byte)Math.Round(images.Average(image => image[pixel]));
        return mean;
    }

    /// <summary>Copies one patch in each of an example's images.</summary>
    private static void CopyPatch(int patch, byte[] from, byte[] to)
    {
        var (patchRow, patchColumn) = Math.DivRem(patch, FoldResult.RelianceColumns);
        for (var line = 0; line < to.Length / Side; line++)
        {
            if (line % Side / PatchHeight != patchRow)
                continue;
            var start = line * Side + patchColumn * PatchWidth;
            from.AsSpan(start, PatchWidth).CopyTo(to.AsSpan(start));
        }
    }
}
