using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Listings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that make and show datasets.</summary>
internal static class DatasetCommands
{
    public static readonly CommandArgument OneOrAll = new("name", "The dataset. Without it, all of them.")
    {
        Positional = true,
    };

    public static readonly CommandArgument Existing = CommandArgument.Target("name", "The dataset.");

    private static readonly CommandArgument NewName = new(
        "name",
        "The dataset's name. The default comes from the cohort's."
    );

    private static readonly CommandArgument Cohort = CommandArgument.Target(
        "cohort",
        "A folder, zip archive or table of recordings."
    ) with
    {
        IsDataPath = true,
    };

    private static readonly CommandArgument All = CommandArgument.Flag(
        "all",
        "Every dataset that is neither frozen nor derived, which is the default."
    );

    private static readonly CommandArgument Full = CommandArgument.Flag(
        "full",
        "Recomputes everything, and reports any difference from what was stored."
    );

    private static readonly CommandArgument Resolve = CommandArgument.Flag(
        "resolve",
        "Decides the cohort's rate, mains and electrodes again."
    );

    private static readonly CommandArgument Force = CommandArgument.Flag(
        "force",
        "Publishes even if over half of the recordings, of a class or of one recording is lost."
    );

    public static CommandDefinition Build =>
        new(
            "dataset",
            "build",
            "Builds a dataset from a cohort.",
            [Cohort, NewName, .. Catalogue.StudyArguments, Full, Resolve, Catalogue.Purpose],
            SubmitBuild
        )
        {
            Job = JobUse.Starts,
        };

    public static CommandDefinition Rebuild =>
        new(
            "dataset",
            "rebuild",
            "Builds datasets again from their cohorts, computing only what changed.",
            [OneOrAll, All, Full, Resolve, Force, Catalogue.Purpose],
            SubmitRebuild
        )
        {
            Job = JobUse.Starts,
        };

    public static CommandDefinition List =>
        new("dataset", "list", "Lists the datasets.", [], call => call.OnDisk(() => ListDatasets(call.Node.Store)));

    public static CommandDefinition Show =>
        new("dataset", "show", "Describes a dataset's current version.", [Existing], ShowDataset);

    /// <summary>The dataset's name that an argument gives, once it is known to be a valid one, or null.</summary>
    public static string? CheckedName(CommandCall call, CommandArgument argument) =>
        call.Optional(argument) is { } name ? StoreName.Check(name) : null;

    private static Task<CommandReply> SubmitBuild(CommandCall call)
    {
        DataPaths.CheckStudy(call.Study, call.Node);

        var request = new JobRequest(JobKind.Build)
        {
            Cohort = DataPaths.Find(call.Required(Cohort), call.Node),
            Dataset = CheckedName(call, NewName),
            Study = call.Study,
            Full = call.Flag(Full),
            Resolve = call.Flag(Resolve),
        };
        return JobClient.Submit(call, request);
    }

    private static Task<CommandReply> SubmitRebuild(CommandCall call)
    {
        var request = new JobRequest(JobKind.Rebuild)
        {
            Dataset = CheckedName(call, OneOrAll),
            Force = call.Flag(Force),
            Full = call.Flag(Full),
            Resolve = call.Flag(Resolve),
        };
        return JobClient.Submit(call, request);
    }

    private static async Task<CommandReply> ShowDataset(CommandCall call)
    {
        var datasets = new StoredDatasets(call.Node.Store);
        var outcome = await call.OnDisk(() => DatasetReply.ForStored(datasets.Current(call.Required(Existing))));
        return new CommandReply(outcome);
    }

    private static CommandReply ListDatasets(StoreFolder store)
    {
        var datasets = DatasetListing.All(store);
        var text = datasets.Count == 0 ? "There are no datasets." : ReplyText.Table(datasets.Select(Row));
        var warnings = datasets.Select(WarningOf).OfType<string>();
        return new CommandReply(ReplyText.Done(text, new { datasets }) with { Warnings = [.. warnings] });
    }

    private static string? WarningOf(DatasetListing dataset) =>
        dataset is { Nightly: true, Failure: { } failure }
            ? $"{dataset.Dataset} was not rebuilt. {failure.Cause}"
            : dataset.Damage;

    private static string[] Row(DatasetListing dataset)
    {
        if (dataset.Damage is not null)
            return [dataset.Dataset, "-", "-", "-", "-", dataset.Remark()];

        return
        [
            dataset.Dataset,
            $"version {dataset.Version}",
            $"{dataset.Recordings} recordings",
            ReplyText.Size(dataset.Bytes),
            Invariant($"{dataset.Created:u}"),
            dataset.Remark(),
        ];
    }
}
