namespace AdhdEeg.Extraction;

/// <summary>Chooses a few of many items at even steps.</summary>
internal static class EvenSpread
{
    /// <summary>At most <paramref name="most"/> rising indexes below <paramref name="count"/>.</summary>
    public static int[] Indexes(int count, int most)
    {
        var taken = Math.Min(count, most);
        return [.. Enumerable.Range(0, taken).Select(step => (int)((step + 0.5) * count / taken))];
    }
}
