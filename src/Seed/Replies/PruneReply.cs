using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Seed.Replies;

/// <summary>What a prune removed, and what holds the space that it did not free.</summary>
internal static class PruneReply
{
    public static JobOutcome For(PruneResult result, double graceHours) =>
        ReplyText.Done(string.Join('\n', Lines(result, graceHours)), result) with
        {
            Warnings = [.. Warnings(result)],
        };

    private static IEnumerable<string> Lines(PruneResult result, double graceHours)
    {
        var verb = result.DryRun ? "Would remove" : "Removed";
        var versions = Prose.Count(result.Versions, "old version");
        var folders = Prose.Count(result.Folders, "folder");
        yield return $"{verb} {versions} and {folders} of arrays, {ReplyText.Size(result.Bytes)}.";

        if (result.Jobs > 0)
            yield return $"{verb} {Prose.Count(result.Jobs, "old job")}.";

        if (result.Datasets.Count > 0)
            yield return $"{verb} these derived datasets: {string.Join(", ", result.Datasets)}.";

        if (result.EmptiedBytes > 0)
            yield return $"Emptied {ReplyText.Size(result.EmptiedBytes)} from the trash.";

        if (result.TrashBytes > 0)
        {
            yield return Invariant(
                $"The grace period of {graceHours} h holds {ReplyText.Size(result.TrashBytes)} in the trash. "
            ) + "A later prune frees that, or one with --grace-hours 0 now.";
        }

        if (result.LocalBuilds.Count > 0)
        {
            var commands = string.Join(", ", result.LocalBuilds);
            yield return $"These local commands have not ended, so their arrays stay: {commands}. "
                + "If they were interrupted, --job-days 0 gives them up.";
        }
    }

    private static IEnumerable<string> Warnings(PruneResult result)
    {
        foreach (var manifest in result.Damaged)
            yield return $"{manifest} cannot be read, and is passed over. Run verify, which says how to mend it.";

        if (result.HeldBytes > 0)
            yield return $"{ReplyText.Size(result.HeldBytes)} of arrays stay, since what is damaged may use them.";
    }
}
