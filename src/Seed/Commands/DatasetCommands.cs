using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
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

    private static readonly CommandArgument Existing = CommandArgument.Target("name", "The dataset.");

    private static readonly CommandArgument NewName = new(
        "name",
        "The dataset's name. The default comes from the cohort's."
    );

    private static readonly CommandArgument Cohort = CommandArgument.Target(
        "cohort",
        "A folder, zip archive or table of recordings."
    );

    private static readonly CommandArgument All = CommandArgument.Flag("all", "Every dataset, which is the default.");

    private static readonly CommandArgument Full = CommandArgument.Flag(
        "full",
        "Recomputes everything, and reports any difference from what was stored."
    );

    private static readonly CommandArgument Resolve = CommandArgument.Flag(
        "resolve",
        "Decides the cohort's rate, mains and electrodes again."
    );

    public static CommandDefinition Build =>
        new(
            "dataset",
            "build",
            "Builds a dataset from a cohort.",
            [Cohort, NewName, .. Catalogue.StudyArguments, Full, Resolve],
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
            [OneOrAll, All, Full, Resolve],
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
        // Bad input is refused now, and not by a job that nobody may be watching.
        var study = call.Study.Resolve();
        var cohort = FindCohort(call.Required(Cohort), call.Node);
        if (study.Cohort.Labels is { } labels && Path.IsPathRooted(labels))
            call.Node.Roots.Check(labels);

        var request = new JobRequest(JobKind.Build)
        {
            Cohort = cohort,
            Dataset = CheckedName(call, NewName),
            Study = call.Study,
            Full = call.Flag(Full),
            Resolve = call.Flag(Resolve),
        };
        return JobClient.Submit(call, request);
    }

    /// <summary>The cohort's full path.</summary>
    private static string FindCohort(string path, Node node)
    {
        if (!node.Options.Embedded && !Path.IsPathRooted(path))
            path = FindUnderRoots(path, node);
        if (!Path.Exists(node.Roots.Check(path)))
            throw new InputException(path, "there is no such folder or file. Check the path.");
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    /// <summary>
    /// A cluster's user cannot know a seed's working folder, so a relative path starts from a data root. One that leads
    /// from the working folder into a root counts too.
    /// </summary>
    private static string FindUnderRoots(string path, Node node)
    {
        var underEachRoot = node.Options.DataList.Select(root => Path.Join(root, path));
        if (underEachRoot.FirstOrDefault(Path.Exists) is { } found)
            return found;
        if (node.Roots.Allows(path))
            return path;
        throw new InputException(path, "none of the data roots has such a folder or file. Check the path.");
    }

    private static Task<CommandReply> SubmitRebuild(CommandCall call)
    {
        var request = new JobRequest(JobKind.Rebuild)
        {
            Dataset = CheckedName(call, OneOrAll),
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
        var stored = new StoredDatasets(store);
        var datasets = stored.Names.Select(stored.Find).OfType<Dataset>().Select(EntryOf).ToList();
        var text = datasets.Count == 0 ? "There are no datasets." : ReplyText.Table(datasets.Select(Row));
        return CommandReply.Of(text, new { datasets });
    }

    private static Entry EntryOf(Dataset dataset) =>
        new(dataset.Name, dataset.Version, dataset.Recordings.Count, dataset.Bytes, dataset.Created, dataset.Digest);

    private static string[] Row(Entry entry) =>
        [
            entry.Dataset,
            $"version {entry.Version}",
            $"{entry.Recordings} recordings",
            ReplyText.Size(entry.Bytes),
            Invariant($"{entry.Created:u}"),
        ];

    /// <summary>One dataset of the list. Its properties are keys of the JSON.</summary>
    private sealed record Entry(
        string Dataset,
        int Version,
        int Recordings,
        long Bytes,
        DateTimeOffset Created,
        string Digest
    );
}
