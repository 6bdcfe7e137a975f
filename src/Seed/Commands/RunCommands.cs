using System.Text;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that start and show runs.</summary>
internal static class RunCommands
{
    private static readonly CommandArgument Run = new("run", "The run: its id, any unique part of that, or latest.")
    {
        Required = true,
        Positional = true,
    };

    public static IEnumerable<CommandDefinition> All =>
        [
            new(
                "train",
                "start",
                "Trains and evaluates on a built dataset.",
                [
                    new("dataset", "The dataset.") { Required = true, Positional = true },
                    new("digest", "The digest of the version to train on. The default is the current version."),
                    .. Catalogue.StudyArguments,
                ],
                Start
            )
            {
                Job = JobUse.Starts,
            },
            new("run", "list", "Lists the runs, with their scores.", [], call =>
                call.OnDisk(() => RunList.Of(call.Node))
            ),
            new("run", "show", "Gives a finished run's scores.", [Run], call =>
                call.OnDisk(() => Show(Finished(call)))
            ),
            new("run", "report", "Downloads a finished run's report.", [Run], call =>
                call.OnDisk(() => Download(Finished(call).Folder))
            ),
            new(
                "run",
                "resume",
                "Goes on with an unfinished run, on the study and the data that it started with.",
                [Run],
                Resume
            )
            {
                Job = JobUse.Starts,
            },
        ];

    private static RunResults Finished(CommandCall call) => RunResults.Finished(call.Node.Store, call[Run.Name]!);

    private static async Task<CommandReply> Start(CommandCall call)
    {
        // A bad study is refused now, and not by a job that nobody may be watching.
        var dataset = await call.OnDisk(() => new StoredDatasets(call.Node.Store).Current(call["dataset"]!));
        call.Study.Resolve(dataset.Study);
        return await JobCommands.Submit(
            call,
            new JobRequest(JobKind.Train)
            {
                Dataset = dataset.Name,
                Digest = call["digest"],
                Study = call.Study,
            }
        );
    }

    private static async Task<CommandReply> Resume(CommandCall call)
    {
        var folder = await call.OnDisk(() => RunFolder.Existing(call.Node.Store, call[Run.Name]!));
        return await JobCommands.Submit(call, new JobRequest(JobKind.Train) { Run = folder.Id });
    }

    private static CommandReply Show(RunResults results) =>
        new(
            RunReply.Of(new RunSummary(results), IgnoredSettings.Warnings(results.Plan.Run.Study)) with
            {
                ExitCode = 0,
            }
        );

    private static CommandReply Download(RunFolder folder) =>
        CommandReply.Of("", new { Run = folder.Id }) with
        {
            File = Encoding.UTF8.GetString(folder.Store.ReadBytes(folder.ReportName)),
        };
}
