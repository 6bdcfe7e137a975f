using System.CommandLine;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.PreprocessNode;
using AdhdEeg.Seed;
using AdhdEeg.TrainerNode;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>node</c>: the same hosts as the three node programs. They read their own arguments.</summary>
internal static class NodeCommand
{
    public static IReadOnlyDictionary<string, Func<NodeBuilder, NodeBuilder>> Roles { get; } =
        new Dictionary<string, Func<NodeBuilder, NodeBuilder>>
        {
            [Clustering.Roles.Seed] = SeedRole.AddSeedRole,
            [Clustering.Roles.Preprocess] = PreprocessRole.AddPreprocessRole,
            [Clustering.Roles.Trainer] = TrainerRole.AddTrainerRole,
        };

    public static Command Create()
    {
        var command = new Command("node", "Runs one node of a cluster.");
        foreach (var role in Roles.Keys)
            command.Add(new Command(role, $"Runs a {role} node. Its --help lists the settings."));
        return command;
    }
}
