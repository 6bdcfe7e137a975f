using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class ScalpMapTests
{
    private const double CentreX = 182;
    private const double CentreY = 196;

    /// <summary>The equator, which is 90 degrees from Cz, is 140 pixels from the centre. C4 is at 45 degrees.</summary>
    [Theory]
    [InlineData("Cz", 0, 0)]
    [InlineData("Fpz", 0, -140)]
    [InlineData("Oz", 0, 140)]
    [InlineData("T7", -140, 0)]
    [InlineData("C4", 70, 0)]
    [InlineData("Fp2", 43.3, -133.1)]
    public void The_head_is_seen_from_above_with_the_nose_at_the_top(string electrode, double right, double down)
    {
        var drawing = new Drawing(Create(new ElectrodeValue(electrode, 1))!);

        var disc = Assert.Single(drawing.Dots("#fde725"));
        Assert.Equal(CentreX + right, disc.X, tolerance: 0.1);
        Assert.Equal(CentreY + down, disc.Y, tolerance: 0.1);
        Assert.Equal(disc.X, drawing.Text(electrode).Number("x"));
        Assert.True(drawing.Text("Left").Number("x") < CentreX);
    }

    [Fact]
    public void An_electrode_below_the_equator_shrinks_the_map_to_stay_on_the_head()
    {
        // Iz is 112.5 degrees from Cz, so the equator moves in to 140 * 90 / 112.5.
        var drawing = new Drawing(Create(new("Iz", 1), new("Oz", 0))!);
        Assert.Equal([(CentreX, CentreY + 140)], drawing.Dots("#fde725"));
        Assert.Equal([(CentreX, CentreY + 112)], drawing.Dots("#440154"));

        // The discs are 28 apart, and just touch.
        Assert.Equal(14, drawing.Elements("circle")[^1].Number("r"));
    }

    [Fact]
    public void A_channel_with_no_position_is_in_the_data_alone()
    {
        var figure = Create(new("Cz", 1), new("ch7", 0.5))!;
        Assert.DoesNotContain("ch7", new Drawing(figure).Texts);
        Assert.Equal("electrode,share\nCz,1\nch7,0.5\n", figure.Csv);
        Assert.Null(Create(new ElectrodeValue("ch7", 0.5)));
    }

    private static Figure? Create(params ElectrodeValue[] values) =>
        ScalpMap.Create("name", "", "", values, ColourMap.Magnitude, Axis.ZeroToOne("Share"));
}
