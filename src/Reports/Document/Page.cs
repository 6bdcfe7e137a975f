using System.Text;
using AdhdEeg.Reports.Figures;
using TemplateValues = System.Collections.Generic.Dictionary<string, object>;

namespace AdhdEeg.Reports.Document;

/// <summary>Fills <c>report.liquid</c> with sections, which gives one HTML file that needs nothing else.</summary>
internal static class Page
{
    private static readonly Template Whole = new("report.liquid");

    public static string Render(string title, string subtitle, IEnumerable<Section> sections)
    {
        var shown = sections.Where(section => section.Blocks.Count > 0);
        return Whole.Render(
            new()
            {
                ["title"] = title,
                ["subtitle"] = subtitle,
                ["sections"] = shown.Select(SectionValues).ToList(),
            }
        );
    }

    private static TemplateValues SectionValues(Section section) =>
        new() { ["title"] = section.Title, ["blocks"] = section.Blocks.Select(BlockValues).ToList() };

    public static TemplateValues BlockValues(Block block) =>
        block switch
        {
            Paragraph paragraph => new()
            {
                ["kind"] = "paragraph",
                ["text"] = paragraph.Text,
                ["style"] = CssClass(paragraph.Style),
            },
            Link link => new()
            {
                ["kind"] = "link",
                ["text"] = link.Text,
                ["rest"] = link.Rest,
                ["address"] = Uri.EscapeDataString(link.FileName),
            },
            Listing listing => new()
            {
                ["kind"] = "listing",
                ["title"] = listing.Title,
                ["text"] = listing.Text,
            },
            Table table => new()
            {
                ["kind"] = "table",
                ["caption"] = table.Caption,
                ["header"] = table.Header,
                ["rows"] = table.Rows,
            },
            Figure figure => new()
            {
                ["kind"] = "figure",
                ["name"] = figure.Name,
                ["title"] = figure.Title,
                ["caption"] = figure.Caption.Replace(" %", $"{Wording.NoBreakSpace}%", StringComparison.Ordinal),
                ["width"] = figure.Drawing.Width < Svg.FullWidth ? "half" : "wide",
                ["svg"] = figure.Drawing.ToMarkup(figure.Title),
                ["csv"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.Csv)),
            },
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    private static string CssClass(ParagraphStyle style) =>
        style == ParagraphStyle.Body ? "" : style.ToString().ToLowerInvariant();
}
