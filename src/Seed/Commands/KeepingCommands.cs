using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Store.Upkeep;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Commands;

/// <summary>
/// The commands that freeze and remove. Each is one change of a name in the store, so none needs a job, which a full
/// store could not record.
/// </summary>
internal static class KeepingCommands
{
    private static readonly CommandArgument WholeId = CommandArgument.Target(
        "run",
        "The run: its whole id, or latest."
    );

    public static CommandDefinition Freeze =>
        new(
            "dataset",
            "freeze",
            "Keeps a dataset as it is: no night, build or removal changes it.",
            [DatasetCommands.Existing],
            call => call.OnDisk(() => SetFrozen(call, isFrozen: true))
        );

    public static CommandDefinition Unfreeze =>
        new("dataset", "unfreeze", "Lets a frozen dataset change again.", [DatasetCommands.Existing], call =>
            call.OnDisk(() => SetFrozen(call, isFrozen: false))
        );

    public static CommandDefinition RemoveDataset =>
        new(
            "dataset",
            "remove",
            "Moves a dataset to the trash, with all its versions. Runs on it stay whole.",
            [DatasetCommands.Existing],
            call => call.OnDisk(() => RemoveNamedDataset(call))
        )
        {
            MakesRoom = true,
        };

    public static CommandDefinition RemoveRun =>
        new("run", "remove", "Moves a run to the trash, with its weights and its report.", [WholeId], call =>
            call.OnDisk(() => RemoveNamedRun(call))
        )
        {
            MakesRoom = true,
        };

    private static CommandReply SetFrozen(CommandCall call, bool isFrozen)
    {
        var dataset = call.Required(DatasetCommands.Existing);
        new StoredDatasets(call.Node.Store).SetFrozen(dataset, isFrozen);

        var text = isFrozen ? $"The dataset {dataset} is frozen." : $"The dataset {dataset} is not frozen.";
        return CommandReply.Of(text, new { dataset, Frozen = isFrozen });
    }

    private static CommandReply RemoveNamedDataset(CommandCall call)
    {
        var dataset = call.Required(DatasetCommands.Existing);
        var trash = PathOf(call, new Removal(call.Node.Store, DateTimeOffset.UtcNow).RemoveDataset(dataset));
        return CommandReply.Of(Announce(call, $"dataset {dataset}", trash), new { dataset, trash });
    }

    private static CommandReply RemoveNamedRun(CommandCall call)
    {
        var name = call.Required(WholeId);
        var folder = RunFolder.Existing(call.Node.Store, name);
        if (name != folder.Id && name != RunFolder.Latest)
            throw new InputException(
                name,
                $"it is only part of a run's id. To remove that run, name it whole: {folder.Id}"
            );

        var trash = PathOf(call, new Removal(call.Node.Store, DateTimeOffset.UtcNow).RemoveRun(folder));
        return CommandReply.Of(Announce(call, $"run {folder.Id}", trash), new { Run = folder.Id, trash });
    }

    private static string? PathOf(CommandCall call, string? name) => name is null ? null : call.Node.Store.PathOf(name);

    /// <summary>Logs who removed it, since no job records that, and returns the text for them.</summary>
    private static string Announce(CommandCall call, string removed, string? trash)
    {
        call.Node.Log.LogInformation("{User} removed the {Removed}.", call.User ?? "Someone", removed);
        var place = trash is null
            ? "The store had no room for the trash, so it is gone."
            : $"It is in the trash, at {trash}.";
        return $"Removed the {removed}. {place}\nprune frees the arrays that nothing else uses.";
    }
}
