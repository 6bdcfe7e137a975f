using System.CommandLine;
using System.Text.Json;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>rebuild</c>, <c>verify</c>, <c>prune</c> and <c>list</c>, on a local store.</summary>
internal static class StoreCommands
{
    public static IEnumerable<Command> Create() =>
        [
            LocalCommand.Create("rebuild", BoundArguments.Definition("dataset", "rebuild")),
            LocalCommand.Create("verify", BoundArguments.Definition("dataset", "verify")),
            LocalCommand.Create("prune", BoundArguments.Definition("dataset", "prune")),
            CreateList(),
        ];

    private static Command CreateList()
    {
        var command = new Command("list", "Lists the store's datasets and runs.") { Switches.Store };
        command.SetAction(List);
        return command;
    }

    private static async Task<int> List(ParseResult parsed, CancellationToken cancellation)
    {
        await using var cluster = new EmbeddedCluster(parsed);
        var noArguments = new Dictionary<string, string[]>();
        var datasets = await cluster.Run("dataset", "list", noArguments, cancellation);
        var runs = await cluster.Run("run", "list", noArguments, cancellation);

        var output = new Output(parsed);
        if (datasets.Error is not null)
            return output.Show(datasets);
        if (runs.Error is not null)
            return output.Show(runs);
        return output.Show($"{datasets.Text}\n\n{runs.Text}", MergeJson(datasets, runs));
    }

    private static Dictionary<string, JsonElement> MergeJson(params JobOutcome[] outcomes)
    {
        var properties = outcomes.SelectMany(outcome => outcome.Json!.Value.EnumerateObject());
        return properties.ToDictionary(property => property.Name, property => property.Value);
    }
}
