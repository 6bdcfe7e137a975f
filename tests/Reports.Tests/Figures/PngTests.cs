using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class PngTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 7)]
    [InlineData(300, 5)]
    public void A_picture_decodes_to_its_levels_and_its_colours(int width, int height)
    {
        var levels = new byte[width * height];
        new Random(1).NextBytes(levels);

        var picture = DecodedPng.Decode(Png.Encode(levels, width, ColourMap.Magnitude));

        Assert.Equal(levels.Chunk(width), picture.Rows);
        Assert.Equal(3 * 256, picture.Palette.Length);
        Assert.Equal("440154", Convert.ToHexStringLower(picture.Palette[..3]));
        Assert.Equal("fde725", Convert.ToHexStringLower(picture.Palette[^3..]));
    }
}
