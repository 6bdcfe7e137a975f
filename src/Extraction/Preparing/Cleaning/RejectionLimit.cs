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
internal static class RejectionLimit
{
    /// <summary>Null where no segment is worth dropping.</summary>
    public static double? Find(SegmentStream segments)
    {
        var rows = Enumerable.Range(0, segments.ScalpRows).ToArray();
        var quietestFirst = segments
            .Items.Select(segment => (PeakToPeak: segment.PeakToPeak(rows.Length), Power: rows.Sum(segment.Variance)))
            .OrderBy(segment => segment.PeakToPeak)
            .ToList();

        var errors = new List<double>();
        var summedPower = 0.0;
        foreach (var (index, segment) in quietestFirst.Index())
        {
            summedPower += segment.Power;
            errors.Add(summedPower / Math.Pow(index + 1, 2));
        }

        // Half always stay. A few segments in which the amplifier was off would otherwise be all that is kept.
        var kept = errors.Count;
        for (var count = errors.Count - 1; 2 * count >= errors.Count && count > 0; count--)
        {
            if (errors[count - 1] < errors[kept - 1])
                kept = count;
        }

        return kept == errors.Count ? null : (quietestFirst[kept - 1].PeakToPeak + quietestFirst[kept].PeakToPeak) / 2;
    }
}
