using System.Text;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that start and show runs.</summary>
internal static class RunCommands
{
    private static readonly CommandArgument Dataset = CommandArgument.Target("dataset", "The dataset.");

    private static readonly CommandArgument Digest = new(
        "digest",
        "The digest of the version to train on. The default is the current version."
    );

    private static readonly CommandArgument Run = CommandArgument.Target(
        "run",
        "The run: its id, any unique part of that, or latest."
    );

    public static CommandDefinition Train =>
        new(
            "train",
            "start",
            "Trains and evaluates on a built dataset.",
            [Dataset, Digest, .. Catalogue.StudyArguments],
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
        );

    public static CommandDefinition Quality =>
        new("run", "quality", "Downloads a finished run's quality page, which its report links to.", [Run], call =>
            call.OnDisk(() => DownloadQuality(call))
        );

    public static CommandDefinition Resume =>
        new(
            "run",
            "resume",
            "Goes on with an unfinished run, on the study and the data that it started with.",
            [Run],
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
        return Download(folder, folder.ReportName);
    }

    private static CommandReply DownloadQuality(CommandCall call)
    {
        var folder = FinishedRun(call).Folder;
        if (!folder.Store.Exists(folder.QualityName))
            throw new InputException(
                folder.Id,
                "the run has no quality page. Make one with adhdeeg report, on its store."
            );
        return Download(folder, folder.QualityName);
    }

    private static CommandReply Download(RunFolder folder, string name)
    {
        var html = Encoding.UTF8.GetString(folder.Store.ReadBytes(name));
        return CommandReply.Of("", new { Run = folder.Id }) with { File = html };
    }
}
