using System.Globalization;
using System.Net;
using System.Text;

namespace AdhdEeg.Reports.Figures;

/// <summary>A rectangle of a drawing, from its top left corner.</summary>
internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public double MiddleX => Left + Width / 2;

    public double MiddleY => Top + Height / 2;
}

/// <summary>Which part of a text is at its position.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>A drawing. Styles are attributes and pictures are embedded, so it looks the same in the report and saved alone.</summary>
internal sealed class Svg(double width, double height)
{
    /// <summary>The width of a figure that fills the page's column.</summary>
    public const double Wide = 900;

    /// <summary>The width of a figure that shares the column with another.</summary>
    public const double Half = 436;

    public const double FontSize = 13;

    private readonly StringBuilder _body = new();

    public double Width => width;

    /// <summary>A generous guess, as the reader's browser chooses the font.</summary>
    public static double WidthOf(string text) => text.Length * FontSize * 0.55;

    public void Line(double x1, double y1, double x2, double y2, Pen pen) => Path([(x1, y1), (x2, y2)], pen);

    /// <summary>A line through the points, with a gap at each one that is not finite.</summary>
    public void Path(IEnumerable<(double X, double Y)> points, Pen pen, string fill = "none")
    {
        var (steps, down) = (new StringBuilder(), false);
        foreach (var (x, y) in points)
        {
            var finite = double.IsFinite(x + y);
            if (finite)
                steps.Append(CultureInfo.InvariantCulture, $"{(down ? 'L' : 'M')}{x:0.#} {y:0.#}");
            down = finite;
        }

        if (steps.Length > 0)
            Add($"<path d=\"{steps}\" fill=\"{fill}\" stroke-linejoin=\"round\"{Stroke(pen)}/>");
    }

    public void Rect(Box box, string fill, Pen? outline = null) =>
        Add($"<rect {Place(box)} fill=\"{fill}\"{Stroke(outline)}/>");

    public void Circle(double x, double y, double radius, string fill, Pen? outline = null) =>
        Add($"<circle cx=\"{x:0.#}\" cy=\"{y:0.#}\" r=\"{radius:0.#}\" fill=\"{fill}\"{Stroke(outline)}/>");

    /// <summary>A data point, which shows <paramref name="tip"/> under the pointer.</summary>
    public void Point(double x, double y, Pen pen, double radius = 4, string? tip = null)
    {
        if (!double.IsFinite(x + y))
            return;
        if (tip is not null)
            Add($"<g><title>{Escape(tip)}</title>");
        var (rim, reach) = (new Pen(Palette.Paper, 0.6), radius * 1.3);
        if (pen.Mark == Mark.Diamond)
            Path([(x, y - reach), (x + reach, y), (x, y + reach), (x - reach, y), (x, y - reach)], rim, pen.Colour);
        else if (pen.Mark == Mark.Ring)
            Circle(x, y, radius - 0.5, Palette.Paper, new Pen(pen.Colour, 1.5));
        else
            Circle(x, y, radius, pen.Colour, rim);
        if (tip is not null)
            _body.Append("</g>");
    }

    /// <summary>One line of text, centred on <paramref name="y"/>.</summary>
    public void Text(
        double x,
        double y,
        string text,
        Anchor anchor = Anchor.Middle,
        string colour = Palette.Ink,
        double size = FontSize,
        bool bold = false
    ) =>
        Add(
            $"<text x=\"{x:0.#}\" y=\"{y + size * 0.35:0.#}\" text-anchor=\"{anchor.ToString().ToLowerInvariant()}\" fill=\"{colour}\" font-size=\"{size:0.#}\"{(bold ? " font-weight=\"600\"" : "")}>{Escape(text)}</text>"
        );

    /// <summary>Text that reads upwards, centred on its position.</summary>
    public void UprightText(double x, double y, string text)
    {
        Add($"<g transform=\"translate({x:0.#} {y:0.#}) rotate(-90)\">");
        Text(0, 0, text);
        _body.Append("</g>");
    }

    public void Picture(Box box, byte[] png) =>
        Add(
            $"<image {Place(box)} preserveAspectRatio=\"none\" href=\"data:image/png;base64,{Convert.ToBase64String(png)}\"/>"
        );

    /// <summary>A row of keys that starts at the given point.</summary>
    public void Legend(double x, double y, IEnumerable<(string Label, Pen Pen)> keys)
    {
        foreach (var (label, pen) in keys)
        {
            if (pen.Width > 0)
                Line(x, y, x + 22, y, pen);
            if (pen.Mark != Mark.None)
                Point(x + 11, y, pen);
            Text(x + 27, y, label, Anchor.Start);
            x += 48 + WidthOf(label);
        }
    }

    public string ToMarkup(string title) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:0.#} {height:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" role=\"img\" aria-label=\"{Escape(title)}\" font-family=\"Helvetica, Arial, sans-serif\"><rect width=\"100%\" height=\"100%\" fill=\"{Palette.Paper}\"/>{_body}</svg>"
        );

    // XML has no way to write a control character.
    private static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private static string Place(Box box) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"x=\"{box.Left:0.#}\" y=\"{box.Top:0.#}\" width=\"{box.Width:0.#}\" height=\"{box.Height:0.#}\""
        );

    private static string Stroke(Pen? pen) =>
        pen is null
            ? ""
            : string.Create(
                CultureInfo.InvariantCulture,
                $" stroke=\"{pen.Colour}\" stroke-width=\"{pen.Width}\"{(pen.Dashed ? " stroke-dasharray=\"5 4\"" : "")}{(pen.Faint ? " stroke-opacity=\"0.35\"" : "")}"
            );

    private void Add(FormattableString element) => _body.Append(FormattableString.Invariant(element));
}
