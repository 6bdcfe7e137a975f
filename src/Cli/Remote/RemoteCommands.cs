using System.CommandLine;
using AdhdEeg.Seed.Commands;

namespace AdhdEeg.Cli.Remote;

/// <summary><c>adhdeeg HOST:PORT PALETTE COMMAND</c>: the catalogue of a running cluster, in pbm's grammar.</summary>
internal static class RemoteCommands
{
    public static RootCommand Root(string endpoints)
    {
        var description =
            $"Commands the cluster at {endpoints}. Write the address first: adhdeeg {endpoints} PALETTE COMMAND";
        var root = new RootCommand(description)
        {
            Switches.Json,
            Switches.Verbose,
            ConnectionSwitches.TokenFile,
            ConnectionSwitches.Token,
            ConnectionSwitches.Authority,
        };
        foreach (var definitions in Catalogue.Commands.GroupBy(definition => definition.Palette))
        {
            var names = string.Join(" | ", definitions.Select(definition => definition.Name));
            var palette = new Command(definitions.Key, names);
            foreach (var definition in definitions)
                palette.Add(new RemoteCommand(endpoints, definition).Command);
            root.Add(palette);
        }

        return root;
    }
}
