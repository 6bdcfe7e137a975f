using System.Text;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that start and show runs.</summary>
internal static class RunCommands
{
    private static readonly CommandArgument Run = new("run", "The run.") { Required = true, Positional = true };

    public static IEnumerable<CommandDefinition> All =>
    [
        new("train", "start", "Trains and evaluates on a built dataset.",
        [
            new("dataset", "The dataset.") { Required = true, Positional = true },
            new("digest", "The digest of the version to train on. The default is the current version."),
            .. Catalogue.StudyArguments,
        ], Start) { Job = JobUse.Starts },
        new("run", "list", "Lists the runs.", [], List),
        new("run", "show", "Gives a finished run's scores.", [Run], call => call.OnDisk(() => new CommandReply(Outcomes.Of(new RunSummary(Finished(call))) with { ExitCode = 0 }))),
        new("run", "report", "Downloads a finished run's report.", [Run], call => call.OnDisk(() =>
            CommandReply.Of("", new { Run = call[Run.Name] }) with { File = Encoding.UTF8.GetString(call.Node.Store.ReadBytes(Finished(call).Folder.ReportName)) })),
    ];

    private static RunResults Finished(CommandCall call) => RunResults.Finished(call.Node.Store, call[Run.Name]!);

    private static async Task<CommandReply> Start(CommandCall call)
    {
        // A bad study is refused now, and not by a job that nobody may be watching.
        var dataset = await call.OnDisk(() => new DatasetShelf(call.Node.Store).Current(call["dataset"]!));
        call.Study.Resolve(dataset.Study);
        return await JobCommands.Submit(call, new JobRequest(JobKind.Train) { Dataset = dataset.Name, Digest = call["digest"], Study = call.Study });
    }

    private static Task<CommandReply> List(CommandCall call) => call.OnDisk(() =>
    {
        var runs = RunFolder.All(call.Node.Store).Select(folder =>
            new { Run = folder.Id, Dataset = folder.Run.Dataset.Name, folder.Run.Study.Method, folder.Run.Created, Finished = new RunResults(folder).IsFinished }).OrderBy(run => run.Created).ToList();
        var rows = runs.Select(run => new[] { run.Run, run.Method, run.Finished ? "finished" : "unfinished", Invariant($"{run.Created:u}") });
        return CommandReply.Of(runs.Count == 0 ? "There are no runs." : Outcomes.Table(rows), new { runs });
    });
}
