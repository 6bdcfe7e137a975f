using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Tests.Document;

public class PageTests
{
    [Fact]
    public void Markup_stays_text_in_every_kind_of_block()
    {
        // Each place has a tag of its own, so that a failure names it.
        List<string> places = [];
        string Tag(string place)
        {
            places.Add(place);
            return $"<x-{place} a=\"b\">&";
        }

        var svg = new Svg(Svg.HalfWidth, 100);
        svg.Text(0, 0, Tag("text"));
        svg.Point(0, 0, Palette.Main, tooltip: Tag("tooltip"));
        string[] row = [Tag("cell")];
        Block[] blocks =
        [
            new Paragraph(Tag("paragraph")),
            new Listing(Tag("listing-title"), Tag("listing")),
            new Table(Tag("table"), [Tag("header")], [row]),
            new Figure("f", Tag("figure"), Tag("caption"), svg, Csv: ""),
        ];

        var html = Page.Render(Tag("title"), Tag("subtitle"), [new Section(Tag("section"), blocks)]);

        Assert.DoesNotContain("<x-", html, StringComparison.Ordinal);
        foreach (var place in places)
            Assert.Contains($"&lt;x-{place} a=&quot;b&quot;&gt;&amp;", html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData((int)ParagraphStyle.Body, "")]
    [InlineData((int)ParagraphStyle.Lead, "lead")]
    [InlineData((int)ParagraphStyle.Flag, "flag")]
    [InlineData((int)ParagraphStyle.Note, "note")]
    public void A_paragraph_keeps_its_style_and_its_letters(int style, string cssClass)
    {
        var html = Render(new Paragraph("Çağla", (ParagraphStyle)style));
        Assert.Contains($"<p class=\"{cssClass}\">Çağla</p>", html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Svg.HalfWidth, "half")]
    [InlineData(Svg.FullWidth, "wide")]
    public void A_figure_is_inline_and_carries_its_data(double width, string cssClass)
    {
        var html = Render(new Figure("roc", "ROC", "", new Svg(width, 100), Csv: "µ\n"));

        // The data's bytes in UTF-8 are C2 B5 0A.
        Assert.Contains($"<figure class=\"{cssClass}\" id=\"roc\"><svg ", html, StringComparison.Ordinal);
        Assert.Contains("download=\"roc.csv\" href=\"data:text/csv;base64,wrUK\"", html, StringComparison.Ordinal);
    }

    private static string Render(Block block) => Page.Render("", "", [new Section("", [block])]);
}
