using System.Text;
using System.Text.RegularExpressions;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>Writes Markdown whose lines fit the repository's width.</summary>
internal sealed partial class MarkdownPage
{
    public const int Columns = 120;

    private readonly StringBuilder _text = new();
    private bool _isInList;

    public static string Code(string text) => $"`{text}`";

    /// <summary>A program's own text, with its switches as code and nothing else taken for markup.</summary>
    public static string Escape(string text)
    {
        var escaped = Markup().Replace(text, @"\$0");
        return Switch().Replace(escaped, "`$0`");
    }

    /// <summary>The anchor that GitHub gives a heading.</summary>
    public static string Anchor(string heading) =>
        NotInAnchor().Replace(heading, "").Replace(' ', '-').ToLowerInvariant();

    public static string LinkTo(string heading) => $"[{heading}](#{Anchor(heading)})";

    public void Heading(int level, string text) => Block($"{new string('#', level)} {text}");

    public void Paragraph(string text) => Block(Wrap(text, start: ""));

    public void CodeBlock(string text) => Block($"```text\n{text}\n```");

    public void Item(string text)
    {
        if (!_isInList)
            _text.Append('\n');
        _text.Append(Wrap(text, start: "- ")).Append('\n');
        _isInList = true;
    }

    public void SubItem(string text) => _text.Append(Wrap(text, start: "  - ")).Append('\n');

    public override string ToString() => _text.ToString().TrimStart();

    private static string Wrap(string text, string start)
    {
        var indent = new string(' ', start.Length);
        string[] BreakIfTooLong(string word) => indent.Length + word.Length > Columns ? word.Split(' ') : [word];

        var words = Word().Matches(text).SelectMany(match => BreakIfTooLong(match.Value)).ToList();
        List<string> lines = [start + words[0]];
        foreach (var word in words.Skip(1))
        {
            var longer = $"{lines[^1]} {word}";
            if (longer.Length <= Columns)
                lines[^1] = longer;
            else
                lines.Add(indent + word);
        }

        return string.Join('\n', lines);
    }

    /// <summary>An underscore inside a word is no markup.</summary>
    [GeneratedRegex(@"[\\`*<\[\]|~$&]|\b_|_\b")]
    private static partial Regex Markup();

    [GeneratedRegex(@"(?<!\S)--[a-z][a-z-]*")]
    private static partial Regex Switch();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();

    /// <summary>
    /// What stays on one line: a word, with any code in it. What would start a list or a quotation at the start of a
    /// line, such as "+" or "2.", stays with the word before it.
    /// </summary>
    [GeneratedRegex(@"(`[^`]*`|\S| (?=([-+>#]|\d+[.)])( |$)))+")]
    private static partial Regex Word();

    private void Block(string text)
    {
        _text.Append('\n').Append(text).Append('\n');
        _isInList = false;
    }
}
