using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that start and show runs.</summary>
internal static class RunCommands
{
    private static readonly CommandArgument Compared = CommandArgument.Target(
        "run",
        "Two or more finished runs. Each is set against the first."
    ) with
    {
        Kind = ArgumentKind.Repeated,
    };

    public static CommandArgument Dataset { get; } = CommandArgument.Target("dataset", "The dataset.");

    public static CommandArgument Digest { get; } =
        new("digest", "The digest of the dataset's version to use. The default is the current version.");

    public static CommandArgument Run { get; } =
        CommandArgument.Target("run", "The run: its id, any unique part of that, or latest.");

    public static CommandDefinition Train =>
        new(
            "train",
            "start",
            "Trains and evaluates on a built dataset.",
            [Dataset, Digest, .. Catalogue.StudyArguments, Catalogue.Purpose],
            SubmitTraining
        )
        {
            Job = JobUse.Starts,
        };

    public static CommandDefinition List =>
        new("run", "list", "Lists the runs, with their scores.", [], call => call.OnDisk(() => RunList.For(call.Node)));

    public static CommandDefinition Show =>
        new("run", "show", "Gives a finished run's scores.", [Run], call => call.OnDisk(() => ShowScores(call)));

    public static CommandDefinition Report =>
        new("run", "report", "Downloads a finished run's report.", [Run], call =>
            call.OnDisk(() => DownloadReport(call))
        )
        {
            Downloads = true,
        };

    public static CommandDefinition Quality =>
        new("run", "quality", "Downloads a finished run's quality page, which its report links to.", [Run], call =>
            call.OnDisk(() => DownloadQuality(call))
        )
        {
            Downloads = true,
        };

    public static CommandDefinition Weights =>
        new("run", "weights", "Downloads a finished run's final model, as safetensors.", [Run], call =>
            call.OnDisk(() => OfferWeights(call))
        )
        {
            Downloads = true,
        };

    public static CommandDefinition Compare =>
        new("run", "compare", ComparisonReply.Description, [Compared], call => call.OnDisk(() => CompareRuns(call)));

    public static CommandDefinition Resume =>
        new(
            "run",
            "resume",
            "Goes on with an unfinished run, on the study and the data that it started with.",
            [Run, Catalogue.Purpose],
            SubmitResumption
        )
        {
            Job = JobUse.Starts,
        };

    private static async Task<CommandReply> SubmitTraining(CommandCall call)
    {
        var dataset = await call.OnDisk(() => new StoredDatasets(call.Node.Store).Current(call.Required(Dataset)));

        // A bad study is refused now, and not by a job that nobody may be watching.
        call.Study.Resolve(dataset.Study);
        var request = new JobRequest(JobKind.Train)
        {
            Dataset = dataset.Name,
            Digest = call.Optional(Digest),
            Study = call.Study,
        };
        return await JobClient.Submit(call, request);
    }

    private static async Task<CommandReply> SubmitResumption(CommandCall call)
    {
        var folder = await call.OnDisk(() => RunFolder.Existing(call.Node.Store, call.Required(Run)));
        return await JobClient.Submit(call, new JobRequest(JobKind.Train) { Run = folder.Id });
    }

    private static RunResults FinishedRun(CommandCall call) => RunResults.Finished(call.Node.Store, call.Required(Run));

    private static CommandReply ShowScores(CommandCall call)
    {
        var results = FinishedRun(call);
        var outcome = RunReply.For(new RunSummary(results), IgnoredSettings.Warnings(results.Plan.Run.Study));

        // Showing a run succeeds, even if its own job said that it left recordings out.
        return new CommandReply(outcome with { ExitCode = ExitCodes.Done });
    }

    private static CommandReply DownloadReport(CommandCall call)
    {
        var folder = FinishedRun(call).Folder;
        return WithPage(folder, folder.ReportName);
    }

    private static CommandReply DownloadQuality(CommandCall call)
    {
        var folder = FinishedRun(call).Folder;
        if (!folder.Store.Exists(folder.QualityName))
            throw new InputException(
                folder.Id,
                "the run has no quality page. Make one with adhdeeg report, on its store."
            );
        return WithPage(folder, folder.QualityName);
    }

    private static CommandReply WithPage(RunFolder folder, string name)
    {
        var html = folder.Store.ReadPage(name);
        return CommandReply.Of("", new { Run = folder.Id }) with { File = html };
    }

    private static CommandReply OfferWeights(CommandCall call)
    {
        var results = FinishedRun(call);
        results.RequireOwnModel();

        var run = results.Folder.Id;
        var outcome = ReplyText.Done($"Weights: {Download.Place}", new { run, Weights = Download.Place });
        return new CommandReply(outcome with { Download = Download.OfWeights(run) });
    }

    private static CommandReply CompareRuns(CommandCall call)
    {
        var names = call.All(Compared);
        if (names.Count < 2)
            return CommandReply.Refusal(ExitCodes.BadInput, ComparisonReply.TooFew);

        if (names.Count > ComparisonReply.MostRuns)
            return CommandReply.Refusal(ExitCodes.BadInput, $"compare takes up to {ComparisonReply.MostRuns} runs.");

        return new CommandReply(ComparisonReply.For(names.Select(name => RunResults.Finished(call.Node.Store, name))));
    }
}
