using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class BoxPlotTests
{
    [Fact]
    public void The_box_spans_the_interpolated_quartiles_of_the_finite_values()
    {
        // The quartiles of these ten are 22.5, 45 and 67.5.
        var drawing = Draw(40, 10, double.NaN, 90, 20, 0, 30, 50, 60, 70, 80);

        string[] boxAndMedian = ["M20 77.5L20 32.5L80 32.5L80 77.5L20 77.5", "M20 55L80 55"];
        Assert.Equal(boxAndMedian, drawing.Lines(Palette.Black));
        Assert.Equal([100, 90, 80, 70, 60, 50, 40, 30, 20, 10], drawing.Dots("red").Select(dot => dot.Y));
    }

    [Fact]
    public void A_few_values_get_their_median_and_no_box() =>
        Assert.Equal(["M20 80L80 80"], Draw(10, 20, 90).Lines(Palette.Black));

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
