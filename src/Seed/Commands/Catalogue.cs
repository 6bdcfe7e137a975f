using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Studies.Presets;
using Akka.Actor;

namespace AdhdEeg.Seed.Commands;

/// <summary>
/// Every command of a cluster, defined once. The HTTP endpoint, the command line and the adapter for pbm all call it.
/// </summary>
public static class Catalogue
{
    /// <summary>The commands, in the order that help lists them.</summary>
    public static IReadOnlyList<CommandDefinition> Commands { get; } =
    [
        ClusterCommands.Show,
        ClusterCommands.Leave,
        ClusterCommands.Down,
        ClusterCommands.ShardingStats,
        ErrandCommands.Inspect,
        DatasetCommands.Build,
        DatasetCommands.Rebuild,
        DatasetCommands.List,
        DatasetCommands.Show,
        ErrandCommands.ExportDataset,
        KeepingCommands.Freeze,
        KeepingCommands.Unfreeze,
        KeepingCommands.RemoveDataset,
        UpkeepCommands.Verify,
        UpkeepCommands.Prune,
        UpkeepCommands.Nightly,
        RunCommands.Train,
        RunCommands.List,
        RunCommands.Show,
        RunCommands.Report,
        RunCommands.Quality,
        RunCommands.Weights,
        RunCommands.Compare,
        ScoreCommand.Definition,
        ErrandCommands.Predict,
        ErrandCommands.ExportRun,
        RunCommands.Resume,
        KeepingCommands.RemoveRun,
        JobCommands.List,
        JobCommands.Show,
        JobCommands.Log,
        JobCommands.Watch,
        JobCommands.Cancel,
        JobCommands.Retry,
    ];

    /// <summary>The arguments by which a command takes a study.</summary>
    public static IReadOnlyList<CommandArgument> StudyArguments =>
        [
            new("method", $"The preset to start from: {string.Join(", ", Preset.Names)}."),
            new("study", "A study file in TOML.", ArgumentKind.File),
            new("set", "Overrides one key of the study, as key=value. Repeat it for more.", ArgumentKind.Repeated),
            CommandArgument.Flag("quick", "Caps examples and epochs, for a first look."),
        ];

    /// <summary>Those of them that make sense where nothing is trained.</summary>
    public static IEnumerable<CommandArgument> InspectingArguments =>
        StudyArguments.Where(argument => argument.Name != "quick");

    /// <summary>Those that say how to read a file, where a run has settled the rest.</summary>
    public static IEnumerable<CommandArgument> ReadingArguments =>
        StudyArguments.Where(argument => argument.Name is "study" or "set");

    /// <summary>The same two, where they change only a dataset's folds and how those are scored.</summary>
    public static IEnumerable<CommandArgument> FoldArguments =>
        [
            new("study", "A study file, whose seed and [evaluate] decide the folds.", ArgumentKind.File),
            new(
                "set",
                "Overrides seed or a key of [evaluate], as key=value. Repeat it for more.",
                ArgumentKind.Repeated
            ),
        ];

    /// <summary>What every command that submits a job to a cluster takes.</summary>
    public static CommandArgument Purpose => new("purpose", "What the job is for, in a few words. job list shows it.");

    /// <summary>The catalogue on a seed of this process. A failure comes back as a reply.</summary>
    /// <param name="user">Who gives the commands, for jobs to record.</param>
    public static CommandChannel On(Node node, string? user = null) =>
        (palette, name, arguments, cancellation) =>
            Run(palette, name, new CommandCall(node, arguments, cancellation) { User = user });

    private static async Task<CommandReply> Run(string palette, string name, CommandCall call)
    {
        try
        {
            var command = Find(palette, name);
            CheckArguments(command, call.Arguments);
            if (call.Node.Unready is { } problem && !await WorksUnready(command, call))
                return CommandReply.NotNow(problem);

            return await command.Run(call);
        }
        catch (AskTimeoutException)
        {
            var why = call.Node.Unready ?? "It may be moving to another seed; try again.";
            return CommandReply.NotNow($"The job coordinator does not answer. {why}");
        }
        catch (Exception error) when (!call.Cancellation.IsCancellationRequested)
        {
            return new CommandReply(FaultReply.For(error));
        }
    }

    private static async Task<bool> WorksUnready(CommandDefinition command, CommandCall call)
    {
        // A local command waits for its own node.
        if (call.Node.Options.Embedded)
            return true;

        // These show why a seed is not ready, so they work as soon as it has started.
        if (command.Palette == ClusterCommands.Show.Palette)
            return !call.Node.Coordinator.IsNobody();

        // A full store can itself keep a new coordinator from starting.
        return command.MakesRoom && await call.OnDisk(() => StoreSpace.HasNoRoom(call.Node.Store));
    }

    private static string FullName(CommandDefinition command) => $"{command.Palette} {command.Name}";

    private static CommandDefinition Find(string palette, string name)
    {
        if (Commands.FirstOrDefault(command => command.Palette == palette && command.Name == name) is { } found)
            return found;

        var asked = $"{palette} {name}";
        throw new InputException(
            asked,
            $"there is no such command. {Choices.Advice(asked, Commands.Select(FullName))}"
        );
    }

    private static void CheckArguments(CommandDefinition command, IReadOnlyDictionary<string, string[]> given)
    {
        var known = command.Arguments.Select(argument => argument.Name).ToList();
        if (given.Keys.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            var advice = Choices.Advice(unknown, known);
            throw new InputException(FullName(command), $"it has no argument --{unknown}. {advice}");
        }

        // JSON from a client can hold null wherever a list or a string belongs.
        if (given.Values.Any(values => values is null || values.Any(value => value is null)))
            throw new InputException(FullName(command), "each argument is a list of strings.");

        foreach (var required in command.Arguments.Where(argument => argument.Required))
        {
            if (string.IsNullOrEmpty(given.GetValueOrDefault(required.Name)?.LastOrDefault()))
                throw new InputException(FullName(command), $"it needs --{required.Name}.");
        }
    }
}
