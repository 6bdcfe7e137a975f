using System.Text.RegularExpressions;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>One row of a command's help: an argument, an option or a sub-command.</summary>
internal sealed record HelpRow(string Name, string Description);

/// <summary>What a command prints for <c>--help</c>. Off a terminal, its lines are not wrapped.</summary>
internal sealed partial class HelpText(string text)
{
    public string Description => string.Join(' ', Section("Description"));

    public string Usage => Section("Usage").Single();

    public IEnumerable<HelpRow> Arguments => Rows("Arguments");

    public IEnumerable<HelpRow> Options => Rows("Options");

    public IEnumerable<string> SubCommands => Rows("Commands").Select(row => row.Name.Split(' ')[0]);

    [GeneratedRegex(" {2,}")]
    private static partial Regex ColumnGap();

    private IEnumerable<HelpRow> Rows(string heading) =>
        Section(heading).Select(line => ColumnGap().Split(line, 2)).Select(cells => new HelpRow(cells[0], cells[1]));

    private IEnumerable<string> Section(string heading)
    {
        var lines = text.Split('\n').Select(line => line.Trim());
        return lines.SkipWhile(line => line != $"{heading}:").Skip(1).TakeWhile(line => line != "");
    }
}
