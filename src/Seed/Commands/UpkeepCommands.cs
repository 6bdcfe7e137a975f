using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that check and tidy the store.</summary>
internal static class UpkeepCommands
{
    private const int DefaultKeep = 3;
    private const int DefaultGraceHours = 1;

    private static readonly CommandArgument Keep = new(
        "keep",
        $"How many versions of each dataset to keep. The default is {DefaultKeep}."
    );

    private static readonly CommandArgument GraceHours = new(
        "grace-hours",
        $"How long removed files stay in the trash. The default is {DefaultGraceHours}."
    );

    private static readonly CommandArgument DryRun = CommandArgument.Flag(
        "dry-run",
        "Only says what would be removed."
    );

    public static CommandDefinition Verify =>
        new(
            "dataset",
            "verify",
            "Checks stored files against their checksums, and sets damaged ones aside for the next build.",
            [DatasetCommands.OneOrAll],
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
            [Keep, GraceHours, DryRun],
            SubmitPrune
        )
        {
            Job = JobUse.Starts,
        };

    private static Task<CommandReply> SubmitVerify(CommandCall call)
    {
        var dataset = DatasetCommands.CheckedName(call, DatasetCommands.OneOrAll);
        return JobClient.Submit(call, new JobRequest(JobKind.Verify) { Dataset = dataset });
    }

    private static Task<CommandReply> SubmitPrune(CommandCall call)
    {
        var request = new JobRequest(JobKind.Prune)
        {
            Keep = (int)call.Number(Keep, DefaultKeep, least: 1),
            GraceHours = call.Number(GraceHours, DefaultGraceHours, least: 0),
            DryRun = call.Flag(DryRun),
        };
        return JobClient.Submit(call, request);
    }
}
