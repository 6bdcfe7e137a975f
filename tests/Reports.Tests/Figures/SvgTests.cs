using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class SvgTests
{
    private readonly Svg _svg = new(200, 100);

    [Fact]
    public void A_line_has_a_gap_at_each_point_that_is_not_finite()
    {
        _svg.Path([(0, 0), (1, 1), (2, double.NaN), (3, 3), (4, 4)], new Pen("red"));
        _svg.Point(double.NaN, 1, Palette.Main);

        var drawing = new Drawing(_svg);
        Assert.Equal(["M0 0L1 1M3 3L4 4"], drawing.Lines("red"));
        Assert.Empty(drawing.Elements("circle"));
    }

    [Fact]
    public void Lengths_are_tenths_of_a_pixel_with_a_decimal_point_in_any_culture()
    {
        using var swedish = new CultureScope("sv-SE");
        _svg.Line(-1.26, 2.04, 1000.5, 4, new Pen("red", Width: 1.5, Dashed: true));

        var line = Assert.Single(new Drawing(_svg).Elements("path"));
        Assert.Equal("M-1.3 2L1000.5 4", line.Get("d"));
        Assert.Equal("1.5", line.Get("stroke-width"));
        Assert.Equal("5 4", line.Get("stroke-dasharray"));
    }

    [Fact]
    public void A_user_s_text_comes_back_from_an_XML_parser_with_control_characters_as_spaces()
    {
        const string text = "</text><a b=\"c\">&'\u0001ğ";
        const string expected = "</text><a b=\"c\">&' ğ";
        _svg.Text(0, 0, text);
        _svg.Point(0, 0, Palette.Main, tooltip: text);

        var drawing = new Drawing(_svg, title: text);
        Assert.Equal([expected], drawing.Texts);
        Assert.Equal(expected, Assert.Single(drawing.Elements("title")).Value);
        Assert.Equal(expected, drawing.Root.Get("aria-label"));
    }

    [Fact]
    public void Marks_differ_in_shape()
    {
        _svg.Point(50, 50, new Pen("red", Mark: Mark.Dot), radius: 10);
        _svg.Point(50, 50, new Pen("red", Mark: Mark.Ring), radius: 10);
        _svg.Point(50, 50, new Pen("red", Mark: Mark.Diamond), radius: 10);

        var drawing = new Drawing(_svg);
        Assert.Equal(["red", Palette.White], drawing.Elements("circle").Select(circle => circle.Get("fill")));
        Assert.Equal("M50 37L63 50L50 63L37 50L50 37", Assert.Single(drawing.Elements("path")).Get("d"));
    }
}
