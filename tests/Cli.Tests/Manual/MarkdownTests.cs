using System.Text.RegularExpressions;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>Every Markdown file at the top of the repository, in docs and in examples.</summary>
public partial class MarkdownTests
{
    private static string Root => TestEnvironment.RepositoryRoot;

    [Fact]
    public void No_line_is_wider_than_120_columns()
    {
        var tooWide =
            from page in Pages()
            from line in File.ReadLines(page).Index()
            where line.Item.Length > MarkdownPage.Columns
            select $"{Path.GetRelativePath(Root, page)}:{line.Index + 1} has {line.Item.Length} columns.";

        AssertNone([.. tooWide]);
    }

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var broken =
            from page in Pages()
            from link in RelativeLinks(page)
            where !Resolves(page, link)
            select $"{Path.GetRelativePath(Root, page)} links to {link}, which does not exist.";

        AssertNone([.. broken]);
    }

    /// <summary>Assert.Empty would show only the first few, and cut them short.</summary>
    private static void AssertNone(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));

    private static IEnumerable<string> Pages() =>
        [.. Directory.GetFiles(Root, "*.md"), .. PagesUnder("docs"), .. PagesUnder("examples")];

    private static IEnumerable<string> PagesUnder(string name)
    {
        var folder = Path.Combine(Root, name);
        var pages = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.md", SearchOption.AllDirectories) : [];
        return pages.Where(page => !BuildOutput().IsMatch(Path.GetRelativePath(Root, page)));
    }

    private static string WithoutCodeBlocks(string page) =>
        CodeBlock().Replace(File.ReadAllText(page).ReplaceLineEndings("\n"), "");

    private static IEnumerable<string> RelativeLinks(string page)
    {
        var prose = InlineCode().Replace(WithoutCodeBlocks(page), "code");
        var links = Link().Matches(prose).Select(match => match.Groups["target"].Value);
        return links.Where(link => !Scheme().IsMatch(link));
    }

    private static bool Resolves(string page, string link)
    {
        var parts = Uri.UnescapeDataString(link).Split('#', 2);
        var file = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        if (!Path.Exists(file))
            return false;

        return parts is not [_, var anchor] || Path.GetExtension(file) != ".md" || Anchors(file).Contains(anchor);
    }

    /// <summary>GitHub numbers a heading that repeats: name, name-1, name-2.</summary>
    private static IEnumerable<string> Anchors(string page)
    {
        var headings = Heading().Matches(WithoutCodeBlocks(page)).Select(match => match.Groups["text"].Value);
        var alike = headings.Select(MarkdownPage.Anchor).GroupBy(anchor => anchor);
        return alike.SelectMany(group => group.Select((anchor, repeat) => repeat == 0 ? anchor : $"{anchor}-{repeat}"));
    }

    [GeneratedRegex(@"[\\/](bin|obj)[\\/]")]
    private static partial Regex BuildOutput();

    [GeneratedRegex(@"^ *```.*?^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("`[^`]*`")]
    private static partial Regex InlineCode();

    /// <summary>The target in <c>[text](target)</c>, or in the definition <c>[label]: target</c>.</summary>
    [GeneratedRegex(@"\]\((?<target>[^)\s]+)|^\[[^\]^]+\]: +(?<target>\S+)", RegexOptions.Multiline)]
    private static partial Regex Link();

    [GeneratedRegex("^[a-z]+:")]
    private static partial Regex Scheme();

    [GeneratedRegex("^#+ (?<text>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
