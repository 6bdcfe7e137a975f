using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Clustering;
using static AdhdEeg.Cli.Tests.Manual.MarkdownPage;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>Writes the reference of commands from the program's own help.</summary>
internal sealed partial class CommandsPage(Lab lab, MarkdownPage page)
{
    private const string Address = "HOST:PORT";

    /// <summary>Asking for help connects to nothing.</summary>
    private const string AnyAddress = "127.0.0.1:1";

    public async Task Write()
    {
        page.Paragraph(
            "It lists the [local commands](#local-commands), the [cluster commands](#cluster-commands) and a node's "
                + "[settings](#node-settings). [Commands](../commands.md) explains output and exit codes."
        );

        page.Heading(2, "Local commands");
        page.Paragraph(
            "These need no cluster, and use a store on this machine. `adhdeeg --version` gives the version."
        );
        await WriteCommands(root: [], await LocalCommands());

        page.Heading(2, "Cluster commands");
        page.Paragraph($"These go to the seed at `{Address}`, as [Clusters](../cluster.md) explains.");
        await WriteCommands([AnyAddress], await CommandsUnder([AnyAddress]));

        page.Heading(2, "Node settings");
        WriteNodeSettings();
    }

    private static string Heading(string[] command) => Code(string.Join(' ', command).Replace(AnyAddress, Address));

    /// <summary>The help calls every root <c>adhdeeg</c>, so a cluster's address is missing from its usage.</summary>
    private static string Usage(string[] command, HelpText help) =>
        command[0] == AnyAddress ? help.Usage.Replace("adhdeeg", $"adhdeeg {Address}") : help.Usage;

    /// <summary>A description that states its default is left to do so, since that may depend on the machine.</summary>
    private static string DefaultOf(PropertyInfo setting, string description)
    {
        var value = setting.GetValue(new NodeOptions());
        if (value is null or "" or false || description.Contains("The default", StringComparison.Ordinal))
            return "";
        return string.Create(CultureInfo.InvariantCulture, $" [default: {value}]");
    }

    [GeneratedRegex(@"\\\[default: (.*)\\\]$")]
    private static partial Regex EscapedDefault();

    private async Task<string> Help(string[] command) => (await lab.Run([.. command, "--help"])).Output;

    private async Task<List<string[]>> LocalCommands()
    {
        var commands = await CommandsUnder([]);

        // This has a root of its own, since run takes a cohort and so can have no sub-commands.
        var run = commands.FindIndex(command => command is ["run"]);
        commands.Insert(run + 1, ["run", "remove"]);
        return commands;
    }

    /// <summary>The words of each command without sub-commands. A node's roles differ only by name.</summary>
    private async Task<List<string[]>> CommandsUnder(string[] parent)
    {
        var help = new HelpText(await Help(parent));
        if (parent is ["node"] || !help.SubCommands.Any())
            return [parent];

        List<string[]> commands = [];
        foreach (var name in help.SubCommands)
            commands.AddRange(await CommandsUnder([.. parent, name]));
        return commands;
    }

    private async Task WriteCommands(string[] root, List<string[]> commands)
    {
        var links = commands.Select(command =>
            $"[{Code(string.Join(' ', command[root.Length..]))}](#{Anchor(Heading(command))})"
        );
        page.Paragraph(string.Join(", ", links));

        List<HelpText> helps = [];
        foreach (var command in commands)
            helps.Add(new HelpText(await Help(command)));

        var shared = helps[0].Options.Where(option => helps.TrueForAll(help => help.Options.Contains(option))).ToList();
        page.Paragraph("They share these options:");
        shared.ForEach(WriteRow);

        foreach (var (command, help) in commands.Zip(helps))
            WriteCommand(command, help, shared);
    }

    private void WriteCommand(string[] command, HelpText help, List<HelpRow> shared)
    {
        page.Heading(3, Heading(command));
        page.Paragraph(Escape(help.Description));
        if (command is ["node"])
        {
            page.CodeBlock($"adhdeeg node {string.Join('|', help.SubCommands)} [settings]");
            page.Paragraph("It takes the [node settings](#node-settings), and no other options.");
            return;
        }

        page.CodeBlock(Usage(command, help));
        foreach (var argument in help.Arguments)
            WriteArgument(argument, help);
        foreach (var option in help.Options.Except(shared).Where(option => !RepeatsArgument(option, help)))
            WriteRow(option);
    }

    /// <summary>A cluster takes each argument as an option too.</summary>
    private static bool RepeatsArgument(HelpRow option, HelpText help) =>
        help.Arguments.Any(argument => argument.Description == option.Description);

    private void WriteArgument(HelpRow argument, HelpText help)
    {
        var asOption = help.Options.FirstOrDefault(option => option.Description == argument.Description);
        WriteRow(asOption is null ? argument : argument with { Name = $"{argument.Name}, {asOption.Name}" });
    }

    private void WriteRow(HelpRow row)
    {
        var spellings = row.Name.Replace(" (REQUIRED)", "").Split(", ").Select(Code);
        var required = row.Name.EndsWith("(REQUIRED)", StringComparison.Ordinal) ? " (required)" : "";
        var description = EscapedDefault().Replace(Escape(row.Description), "The default is `$1`.");
        page.Item($"{string.Join(", ", spellings)}{required}: {description}");
    }

    private void WriteNodeSettings()
    {
        page.Paragraph(
            "`adhdeeg node` and the three node programs take these. Each is an argument such as `--http-port`, a "
                + "variable such as `ADHDEEG_HTTP_PORT`, or a key such as `HttpPort` in `appsettings.json`. "
                + "An argument overrides a variable, and a variable overrides the file. "
                + "`--settings` names another JSON file."
        );
        foreach (var setting in typeof(NodeOptions).GetProperties())
        {
            if (setting.GetCustomAttribute<DescriptionAttribute>()?.Description is not { } description)
                continue;
            var name = JsonNamingPolicy.KebabCaseLower.ConvertName(setting.Name);
            WriteRow(new HelpRow($"--{name}", description + DefaultOf(setting, description)));
        }
    }
}
