using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Commands;

/// <summary>The commands of the catalogue that also work on a local store.</summary>
internal static class StoreCommands
{
    public static IEnumerable<Command> Create() =>
        [
            Local("rebuild", "dataset", "rebuild"),
            Local("verify", "dataset", "verify"),
            Local("prune", "dataset", "prune"),
            List(),
        ];

    public static Command Local(string name, string palette, string own)
    {
        var definition = BoundArguments.Definition(palette, own);
        var command = new Command(name, definition.Description) { Switches.Store };
        var arguments = new BoundArguments(command, definition.Arguments);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                if (own != "build" && !Directory.Exists(Switches.StoreOf(parsed).Root))
                    throw new InputException(
                        Switches.StoreOf(parsed).Root,
                        "there is no store there. Build a dataset first, or name another with --store."
                    );
                await using var cluster = new EmbeddedCluster(parsed);
                return new Output(parsed).Show(await cluster.Run(palette, own, arguments.Read(parsed), cancellation));
            }
        );
        return command;
    }

    private static Command List()
    {
        var command = new Command("list", "Lists the store's datasets and runs.") { Switches.Store };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var cluster = new EmbeddedCluster(parsed);
                JobOutcome[] lists =
                [
                    await cluster.Run("dataset", "list", new Dictionary<string, string[]>(), cancellation),
                    await cluster.Run("run", "list", new Dictionary<string, string[]>(), cancellation),
                ];
                return new Output(parsed).Show(
                    lists.FirstOrDefault(list => list.Error is not null)
                        ?? new JobOutcome(
                            0,
                            $"{lists[0].Text}\n\n{lists[1].Text}",
                            ReplyText.Json(
                                lists
                                    .SelectMany(list => list.Json!.Value.EnumerateObject())
                                    .ToDictionary(own => own.Name, own => own.Value)
                            )
                        )
                );
            }
        );
        return command;
    }
}
