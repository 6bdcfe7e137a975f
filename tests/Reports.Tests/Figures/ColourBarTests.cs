using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class ColourBarTests
{
    [Fact]
    public void The_highest_colour_and_the_highest_label_are_both_at_the_top()
    {
        var svg = new Svg(200, 200);

        ColourBar.Draw(svg, left: 10, top: 50, height: 100, ColourMap.Magnitude, Axis.Between("dB", -60, 0));

        var drawing = new Drawing(svg);
        var levels = Assert.Single(drawing.Pictures).Rows.Select(row => (int)row.Single());
        Assert.Equal(Enumerable.Range(0, 256).Reverse(), levels);
        Assert.Equal(50, drawing.Text("0").Number("y"), tolerance: 5);
        Assert.Equal(150, drawing.Text("−60").Number("y"), tolerance: 5);
    }
}
