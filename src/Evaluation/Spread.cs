namespace AdhdEeg.Evaluation;

/// <summary>
/// Thins out long lists, which keeps the time of a test or a figure bounded whatever the cohort's size.
/// </summary>
public static class Spread
{
    /// <summary>At most <paramref name="limit"/> items at even steps, from the first to the last.</summary>
    public static IReadOnlyList<T> Evenly<T>(IReadOnlyList<T> items, int limit)
    {
        if (items.Count <= limit)
            return items;

        long lastIndex = items.Count - 1;
        var steps = Math.Max(1, limit - 1);
        var sample = new T[limit];
        for (var step = 0; step < limit; step++)
            sample[step] = items[(int)(step * lastIndex / steps)];
        return sample;
    }
}
