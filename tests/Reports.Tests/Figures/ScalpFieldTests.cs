using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class ScalpFieldTests
{
    [Fact]
    public void The_map_passes_through_each_electrode_and_is_blank_far_from_all()
    {
        string[] electrodes = ["F3", "F4", "C3", "C4"];
        var map = new Topography("", [1, -1, 0.5, 0]) { Marked = new HashSet<int> { 0 } };

        var drawing = new Drawing(
            new ScalpField(electrodes).DrawLarge(map, ColourMap.Difference, Axis.Between("", -2, 2))
        );

        var rows = drawing.Pictures[0].Rows;
        var head = new Head(x: 48, y: 48, radius: 48, [.. electrodes, "Oz"]);
        int LevelAt(string electrode) => rows[(int)head.PixelOf(electrode).Y][(int)head.PixelOf(electrode).X];
        Assert.All(electrodes.Zip(map.Values), each =>
            Assert.Equal(255 * (each.Second + 2) / 4, LevelAt(each.First), 8.0)
        );
        Assert.Equal(0, LevelAt("Oz"));

        var ring = Assert.Single(drawing.Elements("g"), point => point.Elements().Any(mark => mark.Get("r") == "4"));
        Assert.Equal("F3: 1.00", ring.Value);
    }
}
