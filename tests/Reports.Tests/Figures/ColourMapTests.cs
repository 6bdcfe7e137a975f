using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Tests.Figures;

public class ColourMapTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.25, 64)]
    [InlineData(1, 255)]
    [InlineData(-3, 0)]
    [InlineData(1.5, 255)]
    [InlineData(double.NaN, 0)]
    public void A_position_takes_the_nearest_level(double position, byte level) =>
        Assert.Equal(level, ColourMap.Level(position));

    [Fact]
    public void Magnitudes_run_between_the_ends_of_viridis_and_grow_lighter()
    {
        Assert.Equal("#440154", ColourMap.Magnitude.ColourAt(0));
        Assert.Equal("#fde725", ColourMap.Magnitude.ColourAt(1));

        var luminances = Enumerable.Range(0, 33).Select(step => Luminance(ColourMap.Magnitude.ColourAt(step / 32.0)));
        Assert.Equal(luminances.Order().Distinct(), luminances);
    }

    [Fact]
    public void Colours_between_two_stops_are_blended()
    {
        // Level 51 is 0.4 of the way from f6 f9 fc to 8f b4 d6, which is 204.8, 221.4 and 236.8.
        Assert.Equal("#cddded", ColourMap.Share.ColourAt(0.2));
    }

    [Fact]
    public void Differences_are_blue_below_zero_pale_at_it_and_red_above()
    {
        var below = Rgb(ColourMap.Difference.ColourAt(0.2));
        var above = Rgb(ColourMap.Difference.ColourAt(0.8));
        Assert.True(below[2] > below[0] + 100);
        Assert.True(above[0] > above[2] + 100);
        Assert.All(Rgb(ColourMap.Difference.ColourAt(0.5)), channel => Assert.InRange(channel, 240, 255));
    }

    [Fact]
    public void Text_stands_out_from_every_colour()
    {
        foreach (var map in new[] { ColourMap.Magnitude, ColourMap.Difference, ColourMap.Share })
        {
            for (var level = 0; level < 256; level++)
            {
                var background = Luminance(map.ColourAt(level / 255.0)) + 0.05;
                var text = Luminance(map.TextColourAt(level / 255.0)) + 0.05;
                Assert.InRange(Math.Max(text / background, background / text), 2.5, 21);
            }
        }
    }

    private static byte[] Rgb(string colour) => Convert.FromHexString(colour[1..]);

    /// <summary>Relative luminance, with a plain gamma in place of sRGB's curve.</summary>
    private static double Luminance(string colour)
    {
        var linear = Array.ConvertAll(Rgb(colour), channel => Math.Pow(channel / 255.0, 2.2));
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2];
    }
}
