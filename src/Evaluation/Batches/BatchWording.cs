using static System.FormattableString;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>What the search for batches found, in the same words for every command and the report.</summary>
public static class BatchWording
{
    internal const string Inseparable = "Each batch holds one class, so batch and diagnosis cannot be separated.";
    internal const string TooFew = "There are too few subjects or electrodes to look for hidden batches.";

    /// <summary>Says whether there are batches, on what evidence, and in which order.</summary>
    public static string Describe(BatchFindings batches)
    {
        List<string> sentences = [];
        if (batches.Column is { } column)
        {
            var count = batches.Groups.Count;
            sentences.Add(
                count > 0
                    ? $"The column {column} names {count} batches."
                    : $"The column {column} has one value, so it names no batches."
            );
        }

        sentences.Add(DescribeTest(batches));
        if (batches.CoincideWithClasses)
            sentences.Add(Inseparable);
        if (batches.AfterCleaning)
            sentences.Add("Only the prepared signal could be searched. adhdeeg inspect searches it before cleaning.");
        return string.Join(' ', sentences);
    }

    /// <summary>Such as "the order of the subjects' names".</summary>
    public static string Order(BatchFindings batches) =>
        batches.Order switch
        {
            RecordingOrder.ByNames => "the order of the subjects' names",
            RecordingOrder.ByAcquisition => "the order of acquisition",
            var column => $"the order of the column {column}",
        };

    private static string DescribeTest(BatchFindings batches)
    {
        if (batches.P is not { } p)
            return TooFew;

        if (batches.DriftsWithin)
        {
            var hidden = batches.Hidden.Count > 0 ? $", and falls into {batches.Hidden.Count} hidden batches" : "";
            var drift = Invariant($"the signal drifts with {Order(batches)} (p = {batches.PWithin:0.####})");
            return $"Even where that column is the same, {drift}{hidden}. "
                + "Unset evaluate.batch_by to test across what is found.";
        }

        var evidence = Invariant($"p = {p:0.####}, kappa {batches.Kappa:0.00}");
        if (!batches.Drifts)
        {
            return $"No hidden batches were found in {Order(batches)} ({evidence}). "
                + "That does not rule them out: they stay hidden in another order, or where one is a whole class.";
        }

        if (batches.Column is not null)
            return $"The signal drifts with {Order(batches)} ({evidence}), but not within those batches.";
        if (batches.Groups.Count == 0)
            return $"The signal drifts with {Order(batches)}, and falls into no clear batches ({evidence}).";
        return $"The signals fall into {batches.Groups.Count} hidden batches, which follow {Order(batches)} "
            + $"({evidence}). They are inferred from the signals, so check them against the lab's records.";
    }
}
