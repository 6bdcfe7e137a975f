using AdhdEeg.Learning.Images;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Signal;
using TorchSharp;

namespace AdhdEeg.Learning.Tests.Images;

public class ImageTests
{
    private const int Side = 64;
    private const int Pixels = Side * Side;

    [Fact]
    public void Each_layout_puts_a_pixel_where_its_network_looks_for_it()
    {
        const int Pixel = 5;
        const byte Level = 200;
        var twoImages = new byte[2 * Pixels];
        twoImages[Pixels + Pixel] = Level;
        var colour = JetColours.Table.Slice(3 * Level, 3).ToArray();

        float[] At(int index, int count, ImageLayout layout, bool scaleAsImageNet = false)
        {
            using var scope = torch.NewDisposeScope();
            var levels = torch.tensor(twoImages).view(1, 2, Side, Side);
            var values = new Colouring(layout, scaleAsImageNet).Apply(levels).Download();
            return values[index..(index + count)];
        }

        Assert.Equal(colour, At(6 * Pixel + 3, 3, ImageLayout.ColourPlanes));
        Assert.Equal(colour, At(3 * (Pixels + Pixel), 3, ImageLayout.ColourDepth));
        Assert.Equal([0, Level / 255f], At(2 * Pixel, 2, ImageLayout.GreyPlanesOfAllElectrodes));
        Assert.Equal([0, Level / 255f], At(2 * Pixel, 2, ImageLayout.LevelledPlanesOfAllElectrodes));
        Assert.Equal(
            [(colour[0] - 0.485f) / 0.229f, (colour[1] - 0.456f) / 0.224f, (colour[2] - 0.406f) / 0.225f],
            At(6 * Pixel + 3, 3, ImageLayout.ColourPlanes, scaleAsImageNet: true)
        );
    }

    [Fact]
    public void A_shift_rolls_every_row_by_the_same_frames()
    {
        var rows = Augmented("shift");

        var shift = rows[0][0] - OriginalRow()[0];
        Assert.NotEqual(0, shift);
        Assert.All(rows, row => Assert.Equal([.. OriginalRow()[shift..], .. OriginalRow()[..shift]], row));
    }

    [Fact]
    public void A_time_mask_clears_the_same_few_frames_of_every_row()
    {
        var rows = Augmented("time-mask");

        Assert.InRange(rows[0].Count(level => level == 0), 1, 8);
        Assert.All(rows, row => Assert.Equal(rows[0], row));
    }

    [Fact]
    public void A_frequency_mask_clears_the_same_few_rows_of_every_image()
    {
        var isCleared = Array.ConvertAll(Augmented("frequency-mask"), row => row.All(level => level == 0));

        Assert.InRange(isCleared[..Side].Count(cleared => cleared), 1, 8);
        Assert.Equal(isCleared[..Side], isCleared[Side..]);
    }

    [Fact]
    public void Noise_moves_a_level_by_up_to_eight()
    {
        var changes = Augmented("noise").Select(row => row[0] - OriginalRow()[0]).ToList();

        Assert.Equal((-8, 8), (changes.Min(), changes.Max()));
    }

    private static byte[] OriginalRow() => [.. Enumerable.Range(100, Side).Select(level => (byte)level)];

    /// <summary>The rows of two images, which all started as <see cref="OriginalRow"/>.</summary>
    private static byte[][] Augmented(string kind)
    {
        var levels = Enumerable.Repeat(OriginalRow(), 2 * Side).SelectMany(row => row).ToArray();
        using var scope = torch.NewDisposeScope();
        var changes = new Augmentation(kind).Draw(examples: 1, imagesEach: 2, new SeededRandom(1));
        var augmented = Augmentation.Apply(torch.tensor(levels).view(1, 2, Side, Side), changes);
        return [.. augmented.bytes.ToArray().Chunk(Side)];
    }
}
