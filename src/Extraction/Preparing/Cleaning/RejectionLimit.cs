namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>
/// Finds a peak-to-peak limit by the criterion of autoreject's global threshold (Jas et al., 2017): the mean of the
/// segments that are kept should be as near as can be to the true mean.
/// </summary>
/// <remarks>
/// autoreject estimates that error by cross-validation. Segments that follow no stimulus have a true mean of zero, so
/// its expected square is known: the summed power of the k kept segments, over k². One more segment lowers that unless
/// it has about twice their mean power, so a clean recording loses nothing.
/// </remarks>
/// <param name="PeakToPeak">Null where no segment is worth dropping for its size.</param>
/// <param name="SilentBelow">The level below which a segment holds no EEG. See <see cref="Silence"/>.</param>
internal sealed record RejectionLimit(double? PeakToPeak, double SilentBelow)
{
    public static RejectionLimit Find(SegmentStream segments)
    {
        var sizes = segments.Items.Select(segment => SegmentSize.Of(segment, segments.ScalpRows)).ToList();

        // Silent segments would make all the others look too large.
        var floor = Silence.Floor(sizes.Select(size => size.Level));
        var quietestFirst = sizes.Where(size => size.Level >= floor).OrderBy(size => size.PeakToPeak).ToList();

        var kept = BestCount(quietestFirst);
        if (kept == quietestFirst.Count)
            return new RejectionLimit(PeakToPeak: null, floor);
        return new RejectionLimit((quietestFirst[kept - 1].PeakToPeak + quietestFirst[kept].PeakToPeak) / 2, floor);
    }

    /// <summary>How many segments to keep for the least error. At least half stay.</summary>
    private static int BestCount(List<SegmentSize> quietestFirst)
    {
        var errors = new List<double>();
        var summedPower = 0.0;
        foreach (var (index, size) in quietestFirst.Index())
        {
            summedPower += size.Power;
            errors.Add(summedPower / Math.Pow(index + 1, 2));
        }

        var best = errors.Count;
        for (var count = errors.Count - 1; 2 * count >= errors.Count && count > 0; count--)
        {
            if (errors[count - 1] < errors[best - 1])
                best = count;
        }

        return best;
    }

    private readonly record struct SegmentSize(double PeakToPeak, double Power, double Level)
    {
        public static SegmentSize Of(Segment segment, int rows)
        {
            var variances = segment.Variances(rows);
            return new SegmentSize(segment.PeakToPeak(rows), variances.Sum(), Silence.LevelOf(variances));
        }
    }
}
