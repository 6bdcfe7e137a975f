using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using AdhdEeg.Reports.Figures;
using Fluid;
using TemplateValues = System.Collections.Generic.Dictionary<string, object>;

namespace AdhdEeg.Reports.Document;

/// <summary>Fills <c>report.liquid</c> with sections, which gives one HTML file that needs nothing else.</summary>
internal static class Page
{
    private static readonly Lazy<IFluidTemplate> Template = new(LoadTemplate);

    public static string Render(string title, string subtitle, IEnumerable<Section> sections)
    {
        var shown = sections.Where(section => section.Blocks.Count > 0);
        var context = new TemplateContext();
        context.SetValue("title", title);
        context.SetValue("subtitle", subtitle);
        context.SetValue("sections", shown.Select(SectionValues).ToList());

        // Markup is escaped, while letters of every alphabet stay as they are.
        return Template.Value.Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static IFluidTemplate LoadTemplate()
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.liquid")!);
        return new FluidParser().Parse(reader.ReadToEnd());
    }

    private static TemplateValues SectionValues(Section section) =>
        new() { ["title"] = section.Title, ["blocks"] = section.Blocks.Select(BlockValues).ToList() };

    private static TemplateValues BlockValues(Block block) =>
        block switch
        {
            Paragraph paragraph => new()
            {
                ["kind"] = "paragraph",
                ["text"] = paragraph.Text,
                ["style"] = CssClass(paragraph.Style),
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
