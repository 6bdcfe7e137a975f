using System.Runtime.InteropServices;
using AdhdEeg.Signal;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Images;

/// <summary>
/// Random changes to training examples. Masks and shifts are the same in all of an example's images. They are drawn on
/// the CPU and applied on the device, so a fit gets the same ones wherever it runs.
/// </summary>
/// <param name="Kinds">The study's train.augment.</param>
internal sealed record Augmentation(string Kinds)
{
    private const int Side = SpectrogramSettings.Side;
    private const int WidestMask = 8;
    private const int LongestShift = 16;
    private const int NoiseLevels = 8;

    /// <summary>The memory that it adds to a step, as measured. Noise is drawn ahead for every pixel.</summary>
    public long BytesPerImage
    {
        get
        {
            var kinds = ModelInputs.Items(Kinds);
            if (kinds is ["off"])
                return 0;
            var bytesPerPixel = kinds.Contains("noise") ? 10 : 2;
            return bytesPerPixel * Side * Side;
        }
    }

    /// <summary>Changes examples x images x frequencies x frames, all bytes, by what <see cref="Draw"/> gave.</summary>
    public static Tensor Apply(Tensor levels, Tensor[] changes)
    {
        if (changes is not [var sourceFrames, var keptFrames, var keptFrequencies, .. var noise])
            return levels;

        var changed = levels.gather(3, sourceFrames.expand(levels.shape));
        if (noise.Length > 0)
            changed = changed.to(int16).add_(noise[0]).clamp_(byte.MinValue, byte.MaxValue).to(uint8);
        return changed.mul_(keptFrames).mul_(keptFrequencies);
    }

    /// <summary>
    /// For each example: the frame that each frame comes from, a 1 for each frame and for each frequency that no mask
    /// covers, and any noise. It is empty where the study does not augment.
    /// </summary>
    public Tensor[] Draw(int examples, int imagesEach, SeededRandom random)
    {
        var kinds = ModelInputs.Items(Kinds);
        if (kinds is ["off"])
            return [];

        var sourceFrames = new long[examples * Side];
        var keptFrames = new byte[examples * Side];
        var keptFrequencies = new byte[examples * Side];
        var noise = kinds.Contains("noise") ? empty([examples, imagesEach, Side, Side], int8) : null;
        var pixelsEach = imagesEach * Side * Side;
        for (var example = 0; example < examples; example++)
        {
            var start = example * Side;
            DrawShift(sourceFrames.AsSpan(start, Side), kinds.Contains("shift"), random);
            DrawMask(keptFrames.AsSpan(start, Side), kinds.Contains("time-mask"), random);
            DrawMask(keptFrequencies.AsSpan(start, Side), kinds.Contains("frequency-mask"), random);
            if (noise is not null)
                DrawNoise(MemoryMarshal.Cast<byte, sbyte>(noise.bytes.Slice(example * pixelsEach, pixelsEach)), random);
        }

        Tensor[] changes =
        [
            tensor(sourceFrames).view(examples, 1, 1, Side),
            tensor(keptFrames).view(examples, 1, 1, Side),
            tensor(keptFrequencies).view(examples, 1, Side, 1),
        ];
        return noise is null ? changes : [.. changes, noise];
    }

    private static void DrawShift(Span<long> sourceFrames, bool isOn, SeededRandom random)
    {
        var shift = isOn ? random.Next(-LongestShift, LongestShift + 1) : 0;
        for (var frame = 0; frame < Side; frame++)
            sourceFrames[frame] = (frame + shift + Side) % Side;
    }

    private static void DrawMask(Span<byte> kept, bool isOn, SeededRandom random)
    {
        kept.Fill(1);
        if (!isOn)
            return;
        var length = random.Next(WidestMask + 1);
        kept.Slice(random.Next(Side - length + 1), length).Clear();
    }

    private static void DrawNoise(Span<sbyte> noise, SeededRandom random)
    {
        foreach (ref var change in noise)
            change = (sbyte)random.Next(-NoiseLevels, NoiseLevels + 1);
    }
}
