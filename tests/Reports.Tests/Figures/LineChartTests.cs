using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class LineChartTests
{
    private static readonly Axis X = Axis.Between("Time (s)", 0, 2);
    private static readonly Axis Y = Axis.Between("Share (%)", 0, 100);

    [Fact]
    public void A_guide_is_drawn_but_is_in_neither_the_legend_nor_the_data()
    {
        Series[] series =
        [
            Series.Guide((0, 0), (2, 100)),
            new("first", [(0, 50), (1, 25)], new Pen("red")),
            new("first", [(2, 75)], new Pen("red")),
            new("second", [(1, 0)], new Pen("blue")),
        ];

        var figure = LineChart.Create("name", "", "", X, Y, series);

        // The panel spans 62 to 420 across, and 274 to 30 upwards.
        var drawing = new Drawing(figure);
        Assert.Equal(["M62 274L420 30"], drawing.Lines(Palette.Grey));
        Assert.Equal("M62 152L241 213", drawing.Lines("red")[0]);
        Assert.Equal(["Share (%)", "first", "second"], drawing.Texts[^3..]);
        Assert.Equal(
            "series,line,time_s,share_percent\nfirst,1,0,50\nfirst,1,1,25\nfirst,2,2,75\nsecond,3,1,0\n",
            figure.Csv
        );
    }

    [Fact]
    public void One_name_needs_no_legend()
    {
        var figure = LineChart.Create("name", "", "", X, Y, [new Series("only", [(0, 0)], Palette.Main)]);
        Assert.DoesNotContain("only", new Drawing(figure).Texts);
    }
}
