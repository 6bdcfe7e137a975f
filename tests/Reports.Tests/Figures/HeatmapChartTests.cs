using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class HeatmapChartTests
{
    [Fact]
    public void Each_heatmap_has_its_own_place_colours_and_bar()
    {
        var axis = Axis.ZeroToOne("");
        Heatmap[] heatmaps =
        [
            new("left", [0, 0.123456, 1, 1], ColourMap.Magnitude, axis),
            new("right", [0, 1, 1, 1], ColourMap.Difference, Axis.Between("", 0, 5)),
        ];

        var figure = HeatmapChart.Create("name", "", "", axis, axis, columns: 2, heatmaps);

        var drawing = new Drawing(figure);
        Assert.Equal([52, 370, 502, 820], drawing.Elements("image").Select(image => image.Number("x")));
        var (right, rightBar) = (drawing.Pictures[2], drawing.Pictures[3]);
        Assert.Equal([0, 51], right.Rows[1]);
        Assert.Equal(ColourMap.Difference.Rgb.ToArray(), right.Palette);
        Assert.Equal(right.Palette, rightBar.Palette);
        Assert.Equal(["left,0,0,0", "left,0,1,0.1235", "left,1,0,1"], figure.CsvLines()[..3]);
    }
}
