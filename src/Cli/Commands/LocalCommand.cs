using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;

namespace AdhdEeg.Cli.Commands;

/// <summary>Offers a command of the catalogue on a local store, through a cluster within this process.</summary>
internal static class LocalCommand
{
    /// <param name="name">Its name on the command line.</param>
    /// <param name="needsStore">Whether the store must exist already.</param>
    public static Command Create(string name, CommandDefinition definition, bool needsStore = true)
    {
        var command = new Command(name, definition.Description) { Switches.Store };
        var arguments = new BoundArguments(command, definition.Arguments);
        command.SetAction(Run);
        return command;

        async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
        {
            if (needsStore)
                RequireStore(Switches.StoreOf(parsed).Root);
            await using var cluster = new EmbeddedCluster(parsed);
            var outcome = await cluster.Run(definition.Palette, definition.Name, arguments.Read(parsed), cancellation);
            return new Output(parsed).Show(outcome);
        }
    }

    private static void RequireStore(string path)
    {
        const string Missing = "there is no store there. Build a dataset first, or name another with --store.";
        if (!Directory.Exists(path))
            throw new InputException(path, Missing);
    }
}
