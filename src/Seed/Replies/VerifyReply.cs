using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Replies;

/// <summary>A verification's findings, with what to do about each.</summary>
internal static class VerifyReply
{
    /// <param name="store">The store's path.</param>
    /// <param name="files">How many files were checked.</param>
    /// <param name="hasRepaired">Whether damage that is settled is no failure.</param>
    public static JobOutcome For(string store, int files, List<DamagedFile> damaged, bool hasRepaired)
    {
        var unsettled = damaged.Count(damage => !damage.Settled);
        var problems = damaged.Select(Describe);
        var text = string.Join('\n', problems.Append($"Checked {files} files: {damaged.Count} damaged."));
        var outcome = ReplyText.Done(text, new { files, damaged });

        var failures = hasRepaired ? unsettled : damaged.Count;
        if (failures == 0)
            return outcome;

        var left = unsettled == 0 ? "Nothing is lost." : $"Not mended: {unsettled}.";
        var error = $"{store}: found {Prose.Count(damaged.Count, "damaged or missing file")}. {left}";
        return outcome with { ExitCode = ExitCodes.Failed, Error = error };
    }

    public static string Describe(DamagedFile damage) => $"{damage.File}: {damage.Problem}. {damage.Remedy}";
}
