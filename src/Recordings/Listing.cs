namespace AdhdEeg.Recordings;

/// <summary>Keeps a list of names in a message short.</summary>
internal static class Listing
{
    /// <summary>The first few names, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> names, int most = 8)
    {
        var first = string.Join(", ", names.Take(most));
        return names.Count > most ? $"{first} and {names.Count - most} more" : first;
    }
}
