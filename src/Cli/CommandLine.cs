using System.CommandLine;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using AdhdEeg.Cli.Commands;
using AdhdEeg.Cli.Remote;
using AdhdEeg.Cli.Terminal;
using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli;

/// <summary>The <c>adhdeeg</c> command: its grammar, its signals and its exit codes.</summary>
internal static partial class CommandLine
{
    private const int BadUsage = 2,
        Interrupted = 130;

    public static async Task<int> Run(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (arguments is ["node", var role, .. var settings] && NodeCommand.Roles.TryGetValue(role, out var addRole))
            return await NodeHost.Run(role, settings, addRole);

        var remote = arguments is [var first, ..] && Endpoint().IsMatch(first);
        var root = remote ? RemoteCommands.Root(arguments[0]) : LocalRoot();
        var words = (remote ? arguments[1..] : arguments) switch
        {
            [] => ["--help"],
            ["help", .. var topic] => [.. topic, "--help"],
            var given => given,
        };
        var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var error, ..] && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            await Console.Error.WriteLineAsync(Output.Plain($"{AdviceOnUnknown(parsed) ?? error.Message} See --help."));
            return BadUsage;
        }

        return await Invoke(parsed);
    }

    /// <summary>A mistyped switch may have been taken for an argument, and pushed the real one out.</summary>
    private static string? AdviceOnUnknown(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var taken = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        if (
            taken
                .Where(word => word.StartsWith("--", StringComparison.Ordinal))
                .Concat(parsed.UnmatchedTokens)
                .FirstOrDefault()
            is not { } unknown
        )
            return null;

        var isSwitch = unknown.StartsWith('-');
        if (!isSwitch && command.Subcommands.Count == 0)
            return $"'{unknown}' is one argument too many.";
        var known = isSwitch ? Switches.NamesOf(command) : command.Subcommands.Select(each => each.Name);
        return $"'{unknown}' is not known here. {Choices.Advice(unknown, known)}";
    }

    private static RootCommand LocalRoot()
    {
        var root = new RootCommand(
            "Turns children's EEG recordings into ADHD classifiers, for research. It is not a diagnostic device.\nTo command a running cluster: adhdeeg HOST:PORT help"
        )
        {
            Switches.Json,
            Switches.Verbose,
        };
        foreach (
            var command in (Command[])
                [
                    DemoCommand.Create(),
                    .. StudyCommands.Create(),
                    PredictCommand.Create(),
                    InspectCommand.Create(),
                    InitCommand.Create(),
                    ReportCommand.Create(),
                    CompareCommand.Create(),
                    ExportCommand.Create(),
                    .. StoreCommands.Create(),
                    NodeCommand.Create(),
                    UpCommand.Create(),
                ]
        )
        {
            root.Add(command);
        }

        return root;
    }

    private static async Task<int> Invoke(ParseResult parsed)
    {
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            // A second signal ends the process at once, and so does the first of Ctrl-\.
            signal.Cancel = !stop.IsCancellationRequested && signal.Signal != PosixSignal.SIGQUIT;
            if (!signal.Cancel)
                ProgressDisplay.RestoreCursor();
            _ = stop.CancelAsync();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                stop.Token
            );
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            await Console.Error.WriteLineAsync("Stopped. The same command goes on from here.");
            return Interrupted;
        }
        catch (Exception error)
        {
            var fault = Faults.Of(error);
            return new Output(parsed).Show(
                new JobOutcome(Faults.ExitCode(fault), "") { Error = fault.Cause, Detail = fault.Detail }
            );
        }
    }

    [GeneratedRegex(@"^(https?://|[\w.\[\]:-]+:\d+(,|$))")]
    private static partial Regex Endpoint();
}
