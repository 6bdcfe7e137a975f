using System.CommandLine;
using System.Text.Json;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Commands;

/// <summary>The commands that list a local store and keep it in order.</summary>
internal static class StoreCommands
{
    public static IEnumerable<Command> Create() =>
        [
            LocalCommand.Create("rebuild", BoundArguments.Definition("dataset", "rebuild")),
            LocalCommand.Create("verify", BoundArguments.Definition("dataset", "verify")),
            LocalCommand.Create("prune", BoundArguments.Definition("dataset", "prune")),
            LocalCommand.Create("nightly", BoundArguments.Definition("dataset", "nightly")),
            CreateGroup("dataset", "Freezes, unfreezes or removes a dataset.", "freeze", "unfreeze", "remove"),
            CreateList(),
        ];

    /// <summary>Stands in for <c>run COHORT</c> where the next word is <c>remove</c>.</summary>
    public static Command CreateRunRemoval() => CreateGroup("run", "Removes a run.", "remove");

    private static Command CreateGroup(string palette, string description, params string[] names)
    {
        var group = new Command(palette, description);
        foreach (var name in names)
            group.Add(LocalCommand.Create(name, BoundArguments.Definition(palette, name)));

        return group;
    }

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
        var both = ReplyText.Done($"{datasets.Text}\n\n{runs.Text}", MergeJson(datasets, runs));
        return output.Show(both with { Warnings = [.. datasets.Warnings, .. runs.Warnings] });
    }

    private static Dictionary<string, JsonElement> MergeJson(params JobOutcome[] outcomes)
    {
        var properties = outcomes.SelectMany(outcome => outcome.Json!.Value.EnumerateObject());
        return properties.ToDictionary(property => property.Name, property => property.Value);
    }
}
