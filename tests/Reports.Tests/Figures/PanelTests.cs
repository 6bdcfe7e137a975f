using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class PanelTests
{
    private readonly Svg _svg = new(400, 300);
    private readonly Panel _panel;

    public PanelTests()
    {
        var box = new Box(Left: 100, Top: 20, Width: 200, Height: 100);
        _panel = new Panel(_svg, box, Axis.Between("x", 10, 30, steps: 2), Axis.Between("y", -1, 1, steps: 2));
    }

    [Fact]
    public void Values_rise_to_the_right_and_upwards()
    {
        _panel.Series([(10, -1), (15, 0.5), (30, 1)], new Pen("red", Mark: Mark.Dot));

        var drawing = new Drawing(_svg);
        Assert.Equal(["M100 120L150 45L300 20"], drawing.Lines("red"));
        Assert.Equal([(100, 120), (150, 45), (300, 20)], drawing.Dots("red"));
    }

    [Fact]
    public void Each_tick_has_a_grid_line_and_its_label()
    {
        var drawing = new Drawing(_svg);
        string[] vertical = ["M100 20L100 120", "M200 20L200 120", "M300 20L300 120"];
        string[] horizontal = ["M100 120L300 120", "M100 70L300 70", "M100 20L300 20"];
        Assert.Equal([.. vertical, .. horizontal], drawing.Lines(Palette.Grid.Colour));
        Assert.Equal(["10", "20", "30", "−1", "0", "1", "x", "y"], drawing.Texts);
        Assert.Equal(300, drawing.Text("30").Number("x"));
        Assert.Equal(20, drawing.Text("1").Number("y"), tolerance: 5);
    }

    [Fact]
    public void A_heatmap_has_its_first_row_at_the_bottom()
    {
        _panel.Heatmap([0, 1, 2, 3, 4, 5], columns: 3, ColourMap.Magnitude, Axis.Between("", 0, 5));

        var picture = Assert.Single(new Drawing(_svg).Pictures);
        Assert.Equal([153, 204, 255], picture.Rows[0]);
        Assert.Equal([0, 51, 102], picture.Rows[1]);
    }
}
