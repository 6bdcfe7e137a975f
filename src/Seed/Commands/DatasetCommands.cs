using AdhdEeg.Recordings;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that make, show and tidy datasets.</summary>
internal static class DatasetCommands
{
    private static readonly CommandArgument Full = new(
        "full",
        "Recomputes everything, and reports any difference from what was stored.",
        ArgumentKind.Flag
    );
    private static readonly CommandArgument Resolve = new(
        "resolve",
        "Decides the cohort's rate, mains and electrodes again.",
        ArgumentKind.Flag
    );
    private static readonly CommandArgument OneOrAll = new("name", "The dataset. Without it, all of them.")
    {
        Positional = true,
    };

    public static IEnumerable<CommandDefinition> All =>
        [
            new(
                "dataset",
                "build",
                "Builds a dataset from a cohort.",
                [
                    new("cohort", "A folder, zip archive or table of recordings.")
                    {
                        Required = true,
                        Positional = true,
                    },
                    new("name", "The dataset's name. The default comes from the cohort's."),
                    .. Catalogue.StudyArguments,
                    Full,
                    Resolve,
                ],
                Build
            )
            {
                Job = JobUse.Starts,
            },
            new(
                "dataset",
                "rebuild",
                "Builds datasets again from their cohorts, computing only what changed.",
                [OneOrAll, new("all", "Every dataset, which is the default.", ArgumentKind.Flag), Full, Resolve],
                call =>
                    JobCommands.Submit(
                        call,
                        new JobRequest(JobKind.Rebuild)
                        {
                            Dataset = NameOf(call),
                            Full = call.Flag(Full.Name),
                            Resolve = call.Flag(Resolve.Name),
                        }
                    )
            )
            {
                Job = JobUse.Starts,
            },
            new("dataset", "list", "Lists the datasets.", [], List),
            new(
                "dataset",
                "show",
                "Describes a dataset's current version.",
                [new("name", "The dataset.") { Required = true, Positional = true }],
                call =>
                    call.OnDisk(() =>
                        new CommandReply(ReplyText.Of(new StoredDatasets(call.Node.Store).Current(call["name"]!)))
                    )
            ),
            new(
                "dataset",
                "verify",
                "Checks stored files against their checksums, and sets damaged ones aside for the next build.",
                [OneOrAll],
                call => JobCommands.Submit(call, new JobRequest(JobKind.Verify) { Dataset = NameOf(call) })
            )
            {
                Job = JobUse.Starts,
            },
            new(
                "dataset",
                "prune",
                "Removes old versions, and arrays that no kept version, run or job uses.",
                [
                    new("keep", "How many versions of each dataset to keep. The default is 3."),
                    new("grace-hours", "How long removed files stay in the trash. The default is 1."),
                    new("dry-run", "Only says what would be removed.", ArgumentKind.Flag),
                ],
                call =>
                    JobCommands.Submit(
                        call,
                        new JobRequest(JobKind.Prune)
                        {
                            Keep = (int)call.Number("keep", 3, 1),
                            GraceHours = call.Number("grace-hours", 1, 0),
                            DryRun = call.Flag("dry-run"),
                        }
                    )
            )
            {
                Job = JobUse.Starts,
            },
        ];

    private static string? NameOf(CommandCall call) => call["name"] is { } name ? StoreName.Check(name) : null;

    private static Task<CommandReply> Build(CommandCall call)
    {
        var (cohort, study, roots) = (call["cohort"]!, call.Study.Resolve(), call.Node.Options.DataList);

        // A cluster's user cannot know a seed's working folder, so a relative path starts from a data root.
        if (!call.Node.Options.Embedded && !Path.IsPathRooted(cohort))
            cohort = roots.Select(root => Path.Join(root, cohort)).FirstOrDefault(Path.Exists) ?? cohort;
        if (!Path.Exists(call.Node.Roots.Check(cohort)))
            throw new InputException(cohort, "there is no such folder or file. Check the path.");
        if (study.Cohort.Labels is { } labels && Path.IsPathRooted(labels))
            call.Node.Roots.Check(labels);
        return JobCommands.Submit(
            call,
            new JobRequest(JobKind.Build)
            {
                Cohort = Path.TrimEndingDirectorySeparator(Path.GetFullPath(cohort)),
                Dataset = NameOf(call),
                Study = call.Study,
                Full = call.Flag(Full.Name),
                Resolve = call.Flag(Resolve.Name),
            }
        );
    }

    private static Task<CommandReply> List(CommandCall call) =>
        call.OnDisk(() =>
        {
            var stored = new StoredDatasets(call.Node.Store);
            var datasets = stored
                .Names.Select(stored.Find)
                .OfType<Dataset>()
                .Select(dataset => new
                {
                    Dataset = dataset.Name,
                    dataset.Version,
                    Recordings = dataset.Recordings.Count,
                    dataset.Bytes,
                    dataset.Created,
                    dataset.Digest,
                })
                .ToList();
            var rows = datasets.Select(each =>
                new[]
                {
                    each.Dataset,
                    $"version {each.Version}",
                    $"{each.Recordings} recordings",
                    ReplyText.Size(each.Bytes),
                    Invariant($"{each.Created:u}"),
                }
            );
            return CommandReply.Of(
                datasets.Count == 0 ? "There are no datasets." : ReplyText.Table(rows),
                new { datasets }
            );
        });
}
