using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Images;

/// <summary>Finds the times and frequencies that a network relies on, by putting the mean image in place of one patch at a time.</summary>
internal static class Occlusion
{
    private const int Side = SpectrogramSettings.Side,
        Patches = FoldResult.RelianceRows * FoldResult.RelianceColumns;
    private const int Height = Side / FoldResult.RelianceRows,
        Width = Side / FoldResult.RelianceColumns;
    private const int MostExamples = 16;

    /// <summary>The mean absolute change of the logit for each patch, on a few evenly spread examples.</summary>
    public static double[] Measure(
        Network network,
        ImageSource source,
        Example[] examples,
        CancellationToken cancellation
    )
    {
        var count = Math.Min(MostExamples, examples.Length);
        var images = Enumerable
            .Range(0, count)
            .Select(_ => new byte[source.Images * SpectrogramExtractor.ImageBytes])
            .ToArray();
        for (var i = 0; i < count; i++)
            source.Read(examples[(int)((i + 0.5) * examples.Length / count)], images[i]);
        byte[] mean =
        [
            .. Enumerable
                .Range(0, images[0].Length)
                .Select(pixel => (byte)Math.Round(images.Average(image => image[pixel]))),
        ];

        // Each example goes in once for every patch, and once as it is.
        var logits = network
            .Logits(new NetworkData(count * (Patches + 1), (index, destination, _) =>
                {
                    var (levels, patch) = (images[index / (Patches + 1)].ToArray(), index % (Patches + 1));
                    for (var line = 0; line < levels.Length / Side; line++)
                    {
                        var at = line * Side + patch % FoldResult.RelianceColumns * Width;
                        if (line % Side / Height == patch / FoldResult.RelianceColumns)
                            mean.AsSpan(at, Width).CopyTo(levels.AsSpan(at));
                    }

                    source.Colour(levels, destination);
                }), cancellation)
            .Chunk(Patches + 1)
            .ToList();
        return
        [
            .. Enumerable
                .Range(0, Patches)
                .Select(patch => logits.Average(own => (double)Math.Abs(own[patch] - own[Patches]))),
        ];
    }
}
