using System.Text;
using System.Text.Encodings.Web;
using AdhdEeg.Reports.Figures;
using Fluid;

namespace AdhdEeg.Reports.Document;

/// <summary>Renders sections as one HTML file that needs nothing else.</summary>
internal static class Page
{
    private static readonly Lazy<IFluidTemplate> Template = new(() =>
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.liquid")!);
        return new FluidParser().Parse(reader.ReadToEnd());
    });

    public static string Render(string title, string subtitle, IEnumerable<Section> sections)
    {
        var context = new TemplateContext();
        context.SetValue("title", title);
        context.SetValue("subtitle", subtitle);
        context.SetValue(
            "sections",
            sections
                .Where(section => section.Blocks.Count > 0)
                .Select(section => new Dictionary<string, object>
                {
                    ["title"] = section.Title,
                    ["blocks"] = section.Blocks.Select(ModelOf).ToList(),
                })
                .ToList()
        );
        return Template.Value.Render(context, HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All));
    }

    private static Dictionary<string, object> ModelOf(Block block) =>
        block switch
        {
            Paragraph paragraph => new()
            {
                ["kind"] = "paragraph",
                ["text"] = paragraph.Text,
                ["style"] = paragraph.Style,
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
                ["caption"] = figure.Caption,
                ["width"] = figure.Drawing.Width < Svg.Wide ? "half" : "wide",
                ["svg"] = figure.Drawing.ToMarkup(figure.Title),
                ["csv"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.Csv)),
            },
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };
}
