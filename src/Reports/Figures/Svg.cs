using System.Globalization;
using System.Net;
using System.Text;
using static System.FormattableString;

namespace AdhdEeg.Reports.Figures;

/// <summary>Which part of a text is at its position.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>
/// A drawing, in pixels from its top left corner. Styles are attributes and pictures are embedded, so it looks the
/// same in the report and saved alone.
/// </summary>
internal sealed class Svg(double width, double height)
{
    /// <summary>The width of a figure that fills the page's column.</summary>
    public const double FullWidth = 900;

    /// <summary>The width of a figure that shares the column with another.</summary>
    public const double HalfWidth = 436;

    public const double LineHeight = 16;

    private const double FontSize = 13;
    private const double SmallFontSize = 12;

    /// <summary>A generous guess at a letter's width in font sizes, as the reader's browser chooses the font.</summary>
    private const double LetterWidth = 0.55;

    /// <summary>How far the baseline is below the middle of a line of text, in font sizes.</summary>
    private const double BaselineDrop = 0.35;

    /// <summary>A diamond must reach further than a dot to look as large.</summary>
    private const double DiamondScale = 1.3;

    /// <summary>Keeps overlapping points apart.</summary>
    private static readonly Pen PointOutline = new(Palette.White, Width: 0.6);

    private readonly StringBuilder _body = new();

    public double Width => width;

    public double Height => height;

    public static double TextWidth(string text) => text.Length * FontSize * LetterWidth;

    /// <summary>The room that one entry of a legend takes, with its sample and the gap after it.</summary>
    public static double LegendWidth(string label) => 48 + TextWidth(label);

    /// <summary>Breaks text into lines of at most a width in pixels, between words where it can.</summary>
    public static List<string> Wrap(string text, double width)
    {
        var letters = Math.Max(1, (int)(width / (FontSize * LetterWidth)));
        List<string> lines = [];
        foreach (var word in text.Split(' ').SelectMany(word => word.Chunk(letters)).Select(word => new string(word)))
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= letters)
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }

        return lines;
    }

    public void Line(double x1, double y1, double x2, double y2, Pen pen) => Path([(x1, y1), (x2, y2)], pen);

    /// <summary>A line through the points, with a gap at each one that is not finite.</summary>
    public void Path(IEnumerable<(double X, double Y)> points, Pen pen, string fill = "none")
    {
        var commands = new StringBuilder();
        var continuesLine = false;
        foreach (var (x, y) in points)
        {
            var isFinite = double.IsFinite(x + y);
            if (isFinite)
                commands.Append(continuesLine ? 'L' : 'M').Append(Pixels(x)).Append(' ').Append(Pixels(y));
            continuesLine = isFinite;
        }

        if (commands.Length > 0)
            Add($"""<path d="{commands}" fill="{fill}" stroke-linejoin="round"{Stroke(pen)}/>""");
    }

    /// <summary>
    /// A line through evenly spaced points, in few bytes: each is written as a step from the last, in half pixels.
    /// </summary>
    /// <param name="ys">They must be finite.</param>
    public void Trace(double left, double right, IReadOnlyList<double> ys, Pen pen)
    {
        if (ys.Count < 2)
            return;

        var halves = ys.Select(y => (int)Math.Round(2 * y)).ToList();
        var steps = halves.Zip(halves.Skip(1), (from, to) => Invariant($"1 {to - from}"));
        var scale = Invariant($"translate({Pixels(left)}) scale({(right - left) / (ys.Count - 1):0.#####} 0.5)");
        Add(Invariant($"""<path d="M0 {halves[0]}l{string.Join(' ', steps)}" transform="{scale}" """));
        Add($"""vector-effect="non-scaling-stroke" fill="none" stroke-linejoin="round"{Stroke(pen)}/>""");
    }

    /// <summary>A translucent polygon, which leaves what is under it in view.</summary>
    public void Shade(IEnumerable<(double X, double Y)> corners, string colour)
    {
        var finite = corners.Where(corner => double.IsFinite(corner.X + corner.Y));
        var points = string.Join(' ', finite.Select(corner => $"{Pixels(corner.X)},{Pixels(corner.Y)}"));
        Add($"""<polygon points="{points}" fill="{colour}" fill-opacity="0.18"/>""");
    }

    public void Rect(Box box, string fill, Pen? outline = null) =>
        Add($"""<rect {Placement(box)} fill="{fill}"{Stroke(outline)}/>""");

    /// <summary>The thin outline of a panel or a colour bar.</summary>
    public void Frame(Box box) => Rect(box, fill: "none", Palette.Frame);

    public void Circle(double x, double y, double radius, string fill, Pen? outline = null) =>
        Add($"""<circle cx="{Pixels(x)}" cy="{Pixels(y)}" r="{Pixels(radius)}" fill="{fill}"{Stroke(outline)}/>""");

    /// <summary>A data point in the pen's shape, which shows <paramref name="tooltip"/> under the pointer.</summary>
    public void Point(double x, double y, Pen pen, double radius = 4, string? tooltip = null)
    {
        if (!double.IsFinite(x + y))
            return;
        if (tooltip is not null)
            Add($"<g><title>{Escape(tooltip)}</title>");
        DrawMark(x, y, pen, radius);
        if (tooltip is not null)
            Add("</g>");
    }

    /// <summary>One line of text, centred on <paramref name="y"/>.</summary>
    public void Text(
        double x,
        double y,
        string text,
        Anchor anchor = Anchor.Middle,
        string colour = Palette.Black,
        double size = FontSize,
        bool bold = false
    )
    {
        var baseline = y + size * BaselineDrop;
        var alignment = anchor.ToString().ToLowerInvariant();
        var weight = bold ? " font-weight=\"600\"" : "";
        Add($"""<text x="{Pixels(x)}" y="{Pixels(baseline)}" text-anchor="{alignment}" fill="{colour}" """);
        Add($"""font-size="{Pixels(size)}"{weight}>{Escape(text)}</text>""");
    }

    /// <summary>Lines one under another, centred together on <paramref name="y"/>.</summary>
    public void Lines(double x, double y, IReadOnlyList<string> lines, Anchor anchor = Anchor.Middle, bool bold = false)
    {
        foreach (var (index, line) in lines.Index())
            Text(x, y + (index - (lines.Count - 1) / 2.0) * LineHeight, line, anchor, bold: bold);
    }

    /// <summary>Small grey text, such as a tick's.</summary>
    public void Label(double x, double y, string text, Anchor anchor = Anchor.Middle) =>
        Text(x, y, text, anchor, Palette.Grey, SmallFontSize);

    /// <summary>Text that reads upwards, centred on its position.</summary>
    public void VerticalText(double x, double y, string text)
    {
        Add($"""<g transform="translate({Pixels(x)} {Pixels(y)}) rotate(-90)">""");
        Text(0, 0, text);
        Add("</g>");
    }

    /// <summary>Stretches a picture over the box.</summary>
    public void Picture(Box box, byte[] png)
    {
        var address = $"data:image/png;base64,{Convert.ToBase64String(png)}";
        Add($"""<image {Placement(box)} preserveAspectRatio="none" href="{address}"/>""");
    }

    /// <summary>A row that starts at the given point, with a sample of each pen before its label.</summary>
    public void Legend(double x, double y, IEnumerable<(string Label, Pen Pen)> entries)
    {
        const double sampleWidth = 22;
        const double labelOffset = 27;
        foreach (var (label, pen) in entries)
        {
            if (pen.Width > 0)
                Line(x, y, x + sampleWidth, y, pen);
            if (pen.Mark != Mark.None)
                Point(x + sampleWidth / 2, y, pen);
            Text(x + labelOffset, y, label, Anchor.Start);
            x += LegendWidth(label);
        }
    }

    /// <summary>The whole drawing as an <c>svg</c> element. Screen readers announce its title.</summary>
    public string ToMarkup(string title) =>
        $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Pixels(width)} {Pixels(height)}" """
        + $"""width="{Pixels(width)}" height="{Pixels(height)}" role="img" aria-label="{Escape(title)}" """
        + """font-family="Helvetica, Arial, sans-serif">"""
        + $"""<rect width="100%" height="100%" fill="{Palette.White}"/>{_body}</svg>""";

    private void DrawMark(double x, double y, Pen pen, double radius)
    {
        if (pen.Mark == Mark.Diamond)
        {
            var reach = radius * DiamondScale;
            var top = (x, y - reach);
            Path([top, (x + reach, y), (x, y + reach), (x - reach, y), top], PointOutline, fill: pen.Colour);
        }
        else if (pen.Mark == Mark.Ring)
        {
            Circle(x, y, radius - 0.5, Palette.White, new Pen(pen.Colour, Width: 1.5));
        }
        else
        {
            Circle(x, y, radius, pen.Colour, PointOutline);
        }
    }

    private void Add(string markup) => _body.Append(markup);

    /// <summary>A length or a coordinate, to a tenth of a pixel.</summary>
    private static string Pixels(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Escape(string text)
    {
        // XML has no way to write a control character.
        var printable = text.Select(letter => char.IsControl(letter) ? ' ' : letter);
        return WebUtility.HtmlEncode(string.Concat(printable));
    }

    private static string Placement(Box box) =>
        $"x=\"{Pixels(box.Left)}\" y=\"{Pixels(box.Top)}\" "
        + $"width=\"{Pixels(box.Width)}\" height=\"{Pixels(box.Height)}\"";

    private static string Stroke(Pen? pen)
    {
        if (pen is null)
            return "";
        var strokeWidth = pen.Width.ToString(CultureInfo.InvariantCulture);
        var dashes = pen.Dashed ? " stroke-dasharray=\"5 4\"" : "";
        var opacity = pen.Faint ? " stroke-opacity=\"0.35\"" : "";
        return $" stroke=\"{pen.Colour}\" stroke-width=\"{strokeWidth}\"{dashes}{opacity}";
    }
}
