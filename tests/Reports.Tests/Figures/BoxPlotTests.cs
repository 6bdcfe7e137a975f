using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class BoxPlotTests
{
    [Fact]
    public void The_box_spans_the_interpolated_quartiles_of_the_finite_values()
    {
        // The quartiles of 10, 20, 40 and 90 are 17.5, 30 and 52.5.
        var drawing = Draw(40, 10, double.NaN, 90, 20);

        string[] boxAndMedian = ["M20 82.5L20 47.5L80 47.5L80 82.5L20 82.5", "M20 70L80 70"];
        Assert.Equal(boxAndMedian, drawing.Lines(Palette.Black));
        Assert.Equal([90, 80, 60, 10], drawing.Dots("red").Select(dot => dot.Y));
    }

    [Fact]
    public void Equal_values_are_spread_out_within_the_box()
    {
        var dots = Draw(5, 5, 5, 5, 5, 5).Dots("red");
        Assert.Equal(6, dots.Distinct().Count());
        Assert.All(dots, dot => Assert.InRange(dot.X, 20, 80));
    }

    [Fact]
    public void Many_values_are_thinned_but_keep_their_extremes()
    {
        var dots = Draw([.. Enumerable.Range(0, 1001).Select(step => step / 10.0)]).Dots("red");
        Assert.Equal(300, dots.Count);
        Assert.Equal((100, 0), (dots[0].Y, dots[^1].Y));
    }

    [Fact]
    public void No_value_gives_no_box() => Assert.Empty(Draw(double.NaN).Lines(Palette.Black));

    /// <summary>In a square of 100 pixels, where a value lies that many pixels above the bottom.</summary>
    private static Drawing Draw(params double[] values)
    {
        var svg = new Svg(100, 100);
        var panel = new Panel(svg, new Box(0, 0, 100, 100), Axis.Categories(["a"]), Axis.Between("", 0, 100));
        BoxPlot.Draw(panel, x: 0, values.Select(value => new NamedValue("", value)), new Pen("red"));
        return new Drawing(svg);
    }
}
