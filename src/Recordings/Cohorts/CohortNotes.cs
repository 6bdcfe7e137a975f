namespace AdhdEeg.Recordings.Cohorts;

/// <summary>What a scan has to tell the user.</summary>
internal sealed class CohortNotes
{
    public List<Exclusion> Excluded { get; } = [];

    public List<string> Assumptions { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>What the cohort holds beside its raw EEG. That is no fault.</summary>
    public List<string> PassedOver { get; } = [];

    /// <summary>How many recordings each class outside the study's contrast has.</summary>
    public SortedDictionary<string, int> Outside { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <inheritdoc cref="Cohort.NotChosen"/>
    public int NotChosen { get; set; }

    public void CountOutside(string className) => Outside[className] = Outside.GetValueOrDefault(className) + 1;

    public void Exclude(CohortFile file, InputException fault) =>
        Excluded.Add(new Exclusion(file.Path, file.Source.WithoutOwnPath(fault.Message)));

    /// <summary>Whether a step succeeds for a file. If it does not, the file is left out.</summary>
    public bool Try(CohortFile file, Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (InputException fault)
        {
            Exclude(file, fault);
            return false;
        }
    }

    /// <summary>What follows an example, where there are others.</summary>
    public static string AndLikewise(int others) => others > 0 ? $", and likewise for {others} more" : "";
}
