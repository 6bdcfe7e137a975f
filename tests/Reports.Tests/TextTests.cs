using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tables;

namespace AdhdEeg.Reports.Tests;

public class TextTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-2", "'-2")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("007", "007")]
    public void A_name_stays_text_in_a_table(string name, string cell) =>
        Assert.Equal(
            $"name,value\n{cell},-0.5\n",
            Csv.Text(
                "name,value",
                [
                    [name, -0.5],
                ]
            )
        );

    [Fact]
    public void Markup_stays_text_in_every_kind_of_block()
    {
        const string Name = "<b id=\"x\">&";
        var svg = new Svg(Svg.Half, 100);
        svg.Text(0, 0, Name);
        svg.Point(0, 0, Palette.Main, tip: Name);
        var html = Page.Render(
            Name,
            Name,
            [
                new Section(
                    Name,
                    [
                        new Paragraph(Name),
                        new Listing(Name, Name),
                        new Table(
                            Name,
                            [Name],
                            [
                                [Name],
                            ]
                        ),
                        new Figure("f", Name, Name, svg, Name),
                    ]
                ),
            ]
        );
        Assert.DoesNotContain("<b id", html, StringComparison.Ordinal);
        Assert.Equal(16, html.Split("&lt;b id=").Length - 1);
    }
}
