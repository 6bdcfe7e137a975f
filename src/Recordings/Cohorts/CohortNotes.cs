namespace AdhdEeg.Recordings.Cohorts;

/// <summary>What a scan has to tell the user.</summary>
internal sealed class CohortNotes
{
    public List<Exclusion> Excluded { get; } = [];

    public List<string> Assumptions { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>How many recordings each class outside the study's contrast has.</summary>
    public SortedDictionary<string, int> Outside { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <inheritdoc cref="Cohort.NotChosen"/>
    public int NotChosen { get; set; }

    public void CountOutside(string className) => Outside[className] = Outside.GetValueOrDefault(className) + 1;

    /// <summary>The first few names, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(8)) + (names.Count > 8 ? $" and {names.Count - 8} more" : "");
}
