using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Document;

/// <summary>A heading and the blocks under it. A section without blocks is left out of the page.</summary>
internal sealed record Section(string Title, IReadOnlyList<Block> Blocks);

/// <summary>One piece of a report. Its text is plain, and the page's template escapes it.</summary>
internal abstract record Block;

/// <summary>How much a paragraph stands out.</summary>
internal enum ParagraphStyle
{
    Body,

    /// <summary>Large, for the main result.</summary>
    Lead,

    /// <summary>Boxed, for a reason to distrust the result.</summary>
    Flag,

    /// <summary>Large and boxed, for a verdict that finds nothing against the result.</summary>
    Verdict,

    /// <summary>The same, for one that does.</summary>
    Warning,

    /// <summary>Small and grey.</summary>
    Note,
}

/// <summary>Running text.</summary>
internal sealed record Paragraph(string Text, ParagraphStyle Style = ParagraphStyle.Body) : Block;

/// <summary>A sentence that starts with a link to a file beside the page.</summary>
internal sealed record Link(string Text, string FileName, string Rest) : Block;

/// <summary>Text whose spacing matters, folded away under its title.</summary>
internal sealed record Listing(string Title, string Text) : Block;

/// <summary>Rows of cells that are already worded.</summary>
internal sealed record Table(string Caption, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows)
    : Block;

/// <summary>A drawing with its data, both of which the reader can save.</summary>
/// <param name="Name">The stem of its files when it is saved.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Drawing">The figure.</param>
/// <param name="Csv">The data that it was drawn from.</param>
internal sealed record Figure(string Name, string Title, string Caption, Svg Drawing, string Csv) : Block;
