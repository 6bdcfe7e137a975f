using System.Xml.Linq;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Tests.Harness;

/// <summary>A drawing's markup as an XML parser reads it, so that a test sees what a browser would.</summary>
internal sealed class Drawing(Svg svg, string title = "")
{
    public Drawing(Figure figure)
        : this(figure.Drawing, figure.Title) { }

    public XElement Root { get; } = XElement.Parse(svg.ToMarkup(title));

    public List<string> Texts => Elements("text").ConvertAll(text => text.Value);

    public List<DecodedPng> Pictures => Elements("image").ConvertAll(DecodePicture);

    public List<XElement> Elements(string name) => [.. Root.Descendants(Root.Name.Namespace + name)];

    public XElement Text(string text) => Elements("text").Single(element => element.Value == text);

    /// <summary>The commands of each line that has this colour.</summary>
    public List<string> Lines(string colour) =>
        [.. Elements("path").Where(path => path.Get("stroke") == colour).Select(path => path.Get("d")!)];

    /// <summary>The centre of each dot that has this colour.</summary>
    public List<(double X, double Y)> Dots(string colour) =>
        [.. Elements("circle").Where(circle => circle.Get("fill") == colour).Select(circle => circle.Centre())];

    private static DecodedPng DecodePicture(XElement image)
    {
        const string prefix = "data:image/png;base64,";
        var address = image.Get("href")!;
        Assert.StartsWith(prefix, address, StringComparison.Ordinal);
        return DecodedPng.Decode(Convert.FromBase64String(address[prefix.Length..]));
    }
}

/// <summary>Short ways to read an SVG element.</summary>
internal static class SvgElements
{
    public static string? Get(this XElement element, string attribute) => element.Attribute(attribute)?.Value;

    public static double Number(this XElement element, string attribute) => (double)element.Attribute(attribute)!;

    public static (double X, double Y) Centre(this XElement circle) => (circle.Number("cx"), circle.Number("cy"));
}
