using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies.Presets;
using Akka.Actor;

namespace AdhdEeg.Seed.Commands;

/// <summary>Every command of a cluster, defined once. The HTTP endpoint, the command line and the adapter for pbm all call it.</summary>
public static class Catalogue
{
    public static IReadOnlyList<CommandDefinition> Commands { get; } =
    [.. ClusterCommands.All, .. DatasetCommands.All, .. RunCommands.All, .. JobCommands.All];

    /// <summary>The arguments by which a command takes a study.</summary>
    public static IReadOnlyList<CommandArgument> StudyArguments =>
        [
            new("method", $"The preset to start from: {string.Join(", ", Preset.Names)}."),
            new("study", "A study file in TOML.", ArgumentKind.File),
            new("set", "Overrides one key of the study, as key=value. Repeat it for more.", ArgumentKind.Repeated),
            new("quick", "Caps examples and epochs, for a first look.", ArgumentKind.Flag),
        ];

    /// <summary>The catalogue on a seed of this process. A failure comes back as a reply.</summary>
    public static CommandChannel On(Node node) =>
        async (palette, name, arguments, cancellation) =>
        {
            try
            {
                return await Checked(palette, name, arguments).Run(new CommandCall(node, arguments, cancellation));
            }
            catch (AskTimeoutException)
            {
                return CommandReply.Refusal(
                    1,
                    $"The job coordinator does not answer. {node.Unready ?? "It may be moving to another seed; try again."}"
                ) with
                {
                    Unavailable = true,
                };
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                var fault = Faults.Of(error);
                return new CommandReply(
                    new JobOutcome(Faults.ExitCode(fault), "") { Error = fault.Cause, Detail = fault.Detail }
                );
            }
        };

    private static CommandDefinition Checked(
        string palette,
        string name,
        IReadOnlyDictionary<string, string[]> arguments
    )
    {
        var command = Commands.FirstOrDefault(each => each.Palette == palette && each.Name == name)
            ?? throw new InputException(
                $"{palette} {name}",
                $"there is no such command. {Choices.Advice($"{palette} {name}", Commands.Select(each => $"{each.Palette} {each.Name}"))}"
            );
        if (
            arguments.Keys.FirstOrDefault(given => command.Arguments.All(argument => argument.Name != given)) is
            { } unknown
        )
            throw new InputException(
                $"{palette} {name}",
                $"it has no argument --{unknown}. {Choices.Advice(unknown, command.Arguments.Select(argument => argument.Name))}"
            );
        if (arguments.Values.Any(values => values is null || values.Any(value => value is null)))
            throw new InputException($"{palette} {name}", "each argument is a list of strings.");
        return
            command.Arguments.FirstOrDefault(argument =>
                argument.Required && arguments.GetValueOrDefault(argument.Name) is not [.., not ""]
            )
                is { } missing
            ? throw new InputException($"{palette} {name}", $"it needs --{missing.Name}.")
            : command;
    }
}
