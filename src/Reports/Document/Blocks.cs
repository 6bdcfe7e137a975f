using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Document;

/// <summary>One piece of a report. Its text is plain, and the template encodes it.</summary>
internal abstract record Block;

/// <param name="Text">What it says.</param>
/// <param name="Style">lead, flag or note, or nothing for body text.</param>
internal sealed record Paragraph(string Text, string Style = "") : Block;

/// <summary>Text whose spacing matters. A long one is folded away under its title.</summary>
internal sealed record Listing(string Title, string Text) : Block;

internal sealed record Table(string Caption, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows)
    : Block;

/// <param name="Name">The stem of its files when it is saved.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Drawing">The figure.</param>
/// <param name="Csv">The data that it was drawn from.</param>
internal sealed record Figure(string Name, string Title, string Caption, Svg Drawing, string Csv) : Block;

internal sealed record Section(string Title, IReadOnlyList<Block> Blocks);
