namespace AdhdEeg.Recordings.Formats;

/// <summary>Finds where a counter of samples or packets shows that some were lost.</summary>
internal static class CounterGaps
{
    /// <summary>Some devices count in twos.</summary>
    private const int LongestStep = 2;

    /// <summary>The rows before which it skips numbers. There are none if it skips too often to be a counter.</summary>
    /// <param name="counts">Its values, which are enumerated twice.</param>
    /// <param name="rows">How many there are.</param>
    public static List<long> Find(IEnumerable<double> counts, long rows)
    {
        var wrap = UsualWrap(counts);
        var skips = Steps(counts).Where(step => Skips(step, wrap)).Take(ReaderLimits.Annotations).ToList();
        return skips.Count <= rows / ClockReading.RowsToAGap ? skips.ConvertAll(step => step.Row) : [];
    }

    private static bool Skips(Step step, (double From, double To)? wrap)
    {
        // Some devices go on from zero at another number than one.
        if (step.To >= step.From)
            return step.To - step.From > LongestStep && step.From != 0;
        if (wrap is not { } usual)
            return false;

        var lostBefore = usual.From - step.From;
        var lostAfter = step.To - usual.To;
        return lostBefore + lostAfter >= LongestStep;
    }

    /// <summary>The fall that most of its falls are, such as from 255 to 0. Null where none is usual.</summary>
    private static (double From, double To)? UsualWrap(IEnumerable<double> counts)
    {
        var falls = Steps(counts).Where(step => step.To < step.From).Take(ReaderLimits.Annotations).ToList();
        foreach (var (fall, count) in falls.CountBy(step => (step.From, step.To)))
        {
            if (2 * count > falls.Count)
                return fall;
        }

        return null;
    }

    private static IEnumerable<Step> Steps(IEnumerable<double> counts)
    {
        var last = double.NaN;
        var row = 0L;
        foreach (var count in counts)
        {
            if (double.IsFinite(last) && double.IsFinite(count))
                yield return new Step(row, last, count);
            last = count;
            row++;
        }
    }

    private readonly record struct Step(long Row, double From, double To);
}
