using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Feeding;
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
    public static double[] Measure(Network network, NetworkData examples, CancellationToken cancellation)
    {
        var images = ReadSome(examples);
        var mean = MeanImage(images);

        void FillVariant(int index, Span<byte> levels)
        {
            var (example, variant) = Math.DivRem(index, Variants);
            images[example].CopyTo(levels);
            if (variant < Patches)
                CopyPatch(variant, from: mean, to: levels);
        }

        var allVariants = NetworkData.OfBytes(images.Length * Variants, mean.Length, FillVariant, examples.Form);
        var logits = network.Logits(allVariants, cancellation);
        var byExample = logits.Chunk(Variants).ToList();
        var changes = new double[Patches];
        for (var patch = 0; patch < Patches; patch++)
            changes[patch] = byExample.Average(variants => (double)Math.Abs(variants[patch] - variants[^1]));
        return changes;
    }

    /// <summary>Each of a few examples as its images, one after another.</summary>
    private static byte[][] ReadSome(NetworkData examples)
    {
        var pixels = examples.Table.Width;
        var images = new byte[Math.Min(MaxExamples, examples.Count)][];
        for (var i = 0; i < images.Length; i++)
        {
            var rows = examples.RowsOf((int)((i + 0.5) * examples.Count / images.Length));
            images[i] = new byte[rows.Length * pixels];
            foreach (var (place, row) in rows.Index())
                examples.Table.Read(row, images[i].AsSpan(place * pixels, pixels));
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
    private static void CopyPatch(int patch, byte[] from, Span<byte> to)
    {
        var (patchRow, patchColumn) = Math.DivRem(patch, FoldResult.RelianceColumns);
        for (var line = 0; line < to.Length / Side; line++)
        {
            if (line % Side / PatchHeight != patchRow)
                continue;
            var start = line * Side + patchColumn * PatchWidth;
            from.AsSpan(start, PatchWidth).CopyTo(to[start..]);
        }
    }
}
