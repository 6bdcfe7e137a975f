namespace AdhdEeg.Reports;

/// <summary>Samples that keep a report's time and size bounded, whatever the cohort's size.</summary>
internal static class Spread
{
    /// <summary>At most <paramref name="most"/> items at even steps, with the first and the last among them.</summary>
    public static IReadOnlyList<T> Evenly<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            :
            [
                .. Enumerable
                    .Range(0, most)
                    .Select(index => items[(int)((long)index * (items.Count - 1) / Math.Max(1, most - 1))]),
            ];
}
