using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that check and tidy the store.</summary>
internal static class UpkeepCommands
{
    private const double SmallestShare = 0.001;

    private static readonly JobRequest UsualPrune = new(JobKind.Prune) { Keep = 3, GraceHours = 1 };

    private static readonly JobRequest UsualNight = UsualPrune with
    {
        Kind = JobKind.Nightly,
        Keep = 7,
        JobDays = 30,
        DerivedDays = 30,
        Share = 0.1,
        Repair = true,
    };

    private static readonly CommandArgument Keep = new("keep", "How many versions of each dataset to keep.");
    private static readonly CommandArgument GraceHours = new(
        "grace-hours",
        "How long removed files stay in the trash."
    );
    private static readonly CommandArgument JobDays = new(
        "job-days",
        "Removes jobs that ended more days ago than this."
    );
    private static readonly CommandArgument DerivedDays = new(
        "derived-days",
        "Removes datasets that train derived, and has not used for this many days."
    );
    private static readonly CommandArgument Share = new(
        "share",
        "The share of the files to verify. Each time takes the next such share."
    );
    private static readonly CommandArgument Repair = CommandArgument.Flag(
        "repair",
        "Computes damaged arrays again, and fails only for what is still damaged."
    );
    private static readonly CommandArgument DryRun = CommandArgument.Flag(
        "dry-run",
        "Only says what would be removed."
    );

    public static CommandDefinition Verify =>
        new(
            "dataset",
            "verify",
            "Checks stored files against their checksums, and says how to mend damaged ones.",
            [DatasetCommands.OneOrAll, WithDefault(Share, 1), Repair, Catalogue.Purpose],
            SubmitVerify
        )
        {
            Job = JobUse.Starts,
        };

    public static CommandDefinition Prune =>
        new(
            "dataset",
            "prune",
            "Removes old versions, and arrays that no kept version, run or job uses.",
            [.. PruneArguments(UsualPrune), DryRun, Catalogue.Purpose],
            SubmitPrune
        )
        {
            Job = JobUse.Starts,
            MakesRoom = true,
        };

    public static CommandDefinition Nightly =>
        new(
            "dataset",
            "nightly",
            "Does the night's upkeep: prunes, rebuilds, and verifies and repairs a share of the store.",
            [.. PruneArguments(UsualNight), WithDefault(Share, UsualNight.Share), Catalogue.Purpose],
            SubmitNight
        )
        {
            Job = JobUse.Starts,
            MakesRoom = true,
        };

    private static CommandArgument WithDefault(CommandArgument argument, double? value) =>
        value is null
            ? argument
            : argument with
            {
                Description = Invariant($"{argument.Description} The default is {value}."),
            };

    private static CommandArgument[] PruneArguments(JobRequest usual) =>
        [
            WithDefault(Keep, usual.Keep),
            WithDefault(GraceHours, usual.GraceHours),
            WithDefault(JobDays, usual.JobDays),
            WithDefault(DerivedDays, usual.DerivedDays),
        ];

    private static JobRequest ReadRequest(CommandCall call, JobRequest usual) =>
        usual with
        {
            Keep = (int?)call.Number(Keep, least: 1) ?? usual.Keep,
            GraceHours = call.Number(GraceHours, least: 0) ?? usual.GraceHours,
            JobDays = call.Number(JobDays, least: 0) ?? usual.JobDays,
            DerivedDays = call.Number(DerivedDays, least: 0) ?? usual.DerivedDays,
            Share = call.Number(Share, SmallestShare, most: 1) ?? usual.Share,
            DryRun = call.Flag(DryRun),
        };

    private static Task<CommandReply> SubmitVerify(CommandCall call)
    {
        var usual = new JobRequest(JobKind.Verify)
        {
            Dataset = DatasetCommands.CheckedName(call, DatasetCommands.OneOrAll),
            Repair = call.Flag(Repair),
        };
        return JobClient.Submit(call, ReadRequest(call, usual));
    }

    private static async Task<CommandReply> SubmitPrune(CommandCall call)
    {
        var request = ReadRequest(call, UsualPrune);
        var pruned = await PruneIfFull(call, request);
        return pruned is null ? await JobClient.Submit(call, request) : new CommandReply(pruned);
    }

    private static async Task<CommandReply> SubmitNight(CommandCall call)
    {
        var request = ReadRequest(call, UsualNight);
        var store = call.Node.Store;
        var pruned = await PruneIfFull(call, request);
        if (pruned is null || !await call.OnDisk(() => StoreSpace.HasNoRoom(store)))
            return await JobClient.Submit(call, request);

        var error = $"{store.Root}: the store is still full after a prune, so nothing was rebuilt or verified.";
        var json = ReplyText.Json(new { Prune = pruned.Json, error });
        return new CommandReply(pruned with { ExitCode = ExitCodes.Failed, Error = error, Json = json });
    }

    /// <summary>A full store cannot record a job, so this seed prunes it at once. Any other store gives null.</summary>
    private static Task<JobOutcome?> PruneIfFull(CommandCall call, JobRequest request)
    {
        var store = call.Node.Store;
        return call.OnDisk(() => StoreSpace.HasNoRoom(store) ? PruneJob.Prune(store, request, ownJob: null) : null);
    }
}
