using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text;
using System.Text.RegularExpressions;
using AdhdEeg.Cli.Commands;
using AdhdEeg.Cli.Remote;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Learning.Libtorch;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli;

/// <summary>The <c>adhdeeg</c> command: its grammar and its exit codes.</summary>
internal static partial class CommandLine
{
    private const int Interrupted = 130;

    public static async Task<int> Run(string[] arguments)
    {
        if (MayLoadLibtorch(arguments))
            CppRuntime.RestartIfLibtorchNeedsNewer();

        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (arguments is ["node", var role, .. var settings] && NodeCommand.Roles.TryGetValue(role, out var addRole))
            return await NodeHost.Run(role, settings, addRole);

        var isRemote = arguments.Length > 0 && Endpoint().IsMatch(arguments[0]);
        var parsed = isRemote
            ? Parse(RemoteCommands.Root(arguments[0]), arguments[1..])
            : Parse(LocalRoot(arguments), arguments);
        if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
        {
            await Console.Error.WriteLineAsync(ReplyText.Plain($"{UsageErrors.Explain(parsed)} See --help."));
            return ExitCodes.BadInput;
        }

        var stopNotice = isRemote ? StopNotice.OnCluster : StopNotice.OfLocal(parsed.CommandResult.Command.Name);
        return await Invoke(parsed, stopNotice);
    }

    /// <summary>It goes by the command's name alone, since parsing takes longer than a restart.</summary>
    private static bool MayLoadLibtorch(string[] arguments) =>
        CommandWords(arguments)
            is ["demo" or "run" or "train" or "resume" or "predict" or "doctor", ..]
                or ["node", "trainer", ..];

    private static string[] CommandWords(string[] arguments) => [.. arguments.SkipWhile(word => word.StartsWith('-'))];

    /// <summary>A cohort may be named "remove" too, and is then followed by no other name.</summary>
    private static bool RemovesRun(string[] arguments) =>
        CommandWords(arguments) is ["run", "remove", .. var rest]
        && (!Path.Exists("remove") || (rest is [var next, ..] && !next.StartsWith('-')));

    private static ParseResult Parse(Command root, string[] arguments)
    {
        string[] words = arguments switch
        {
            [] => ["--help"],
            ["help", .. var topic] => [.. topic, "--help"],
            _ => arguments,
        };

        // A word that starts with @ is an ordinary argument, and not the name of a file of arguments.
        return root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static RootCommand LocalRoot(string[] arguments)
    {
        if (RemovesRun(arguments))
            return new RootCommand { Switches.Json, Switches.Verbose, StoreCommands.CreateRunRemoval() };

        const string Description =
            "Turns children's EEG recordings into ADHD classifiers, for research. It is not a diagnostic device.\n"
            + "To command a running cluster: adhdeeg HOST:PORT help";
        Command[] commands =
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
            DoctorCommand.Create(),
            NodeCommand.Create(),
            UpCommand.Create(),
        ];

        var root = new RootCommand(Description) { Switches.Json, Switches.Verbose };
        foreach (var command in commands)
            root.Add(command);
        return root;
    }

    private static async Task<int> Invoke(ParseResult parsed, string stopNotice)
    {
        using var interruption = new Interruption();
        var configuration = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        try
        {
            return await parsed.InvokeAsync(configuration, interruption.Token);
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            await Console.Error.WriteLineAsync(stopNotice);
            return Interrupted;
        }
        catch (Exception error)
        {
            return new Output(parsed).Show(FaultReply.For(error));
        }
    }

    /// <summary>A URL, or HOST:PORT, which more of them may follow after a comma.</summary>
    [GeneratedRegex(@"^(https?://|[\w.\[\]:-]+:\d+(,|$))")]
    private static partial Regex Endpoint();
}
