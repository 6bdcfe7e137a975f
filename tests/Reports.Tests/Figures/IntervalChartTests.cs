using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class IntervalChartTests
{
    [Fact]
    public void Rows_go_downwards_with_their_intervals_on_the_scale()
    {
        IntervalRow[] rows =
        [
            new("model", Value: 80, Low: 60, High: 100, "80 %", Palette.Main),
            new(
                "a label that is long enough to need a second line, and keeps its end",
                Value: 20,
                Low: 0,
                High: 40,
                "20 %",
                new Pen("red")
            ),
        ];

        var drawing = new Drawing(IntervalChart.Draw(rows, Axis.Between("", 0, 100), reference: 40, "chance"));

        double X(string tick) => drawing.Text(tick).Number("x");
        string Line(string from, string to, int y) => FormattableString.Invariant($"M{X(from)} {y}L{X(to)} {y}");
        Assert.Equal([Line("60", "100", y: 42)], drawing.Lines(Palette.Navy));
        Assert.Equal([Line("0", "40", y: 78)], drawing.Lines("red"));
        Assert.Equal([(X("80"), 42)], drawing.Dots(Palette.Navy));
        Assert.Equal(X("40"), X("chance"));
        Assert.Equal("600", drawing.Text("model").Get("font-weight"));
        Assert.Null(drawing.Text("second line, and keeps its end").Get("font-weight"));
    }
}
