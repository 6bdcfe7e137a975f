namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A subject's class. ADHD is the positive one.</summary>
public enum Diagnosis
{
    /// <summary>Without ADHD.</summary>
    Control,

    /// <summary>Diagnosed with ADHD.</summary>
    Adhd,
}

/// <summary>A recording that is left out, and why.</summary>
/// <param name="Path">Its path within the cohort.</param>
/// <param name="Reason">The cause, and what to do.</param>
public sealed record Exclusion(string Path, string Reason)
{
    /// <summary>Its subject, where that is known.</summary>
    public string? Subject { get; init; }

    /// <summary>Its class, where that is known.</summary>
    public Diagnosis? Diagnosis { get; init; }
}

/// <summary>A labelled recording.</summary>
/// <param name="Path">
/// Its path within the cohort, with forward slashes. No two recordings of a cohort share one.
/// </param>
/// <param name="Subject">Whose it is.</param>
/// <param name="Diagnosis">The subject's class.</param>
/// <param name="Source">How to open it.</param>
public sealed record CohortRecording(string Path, string Subject, Diagnosis Diagnosis, RecordingSource Source)
{
    /// <summary>
    /// The subject's other cells of the labels table, such as age or site, by lower-case column name.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>What the child was doing, where the recording's path or its table says.</summary>
    public string? Task { get; init; }

    /// <summary>
    /// Its place in the order of acquisition, from 1, where the cohort gives a time for every recording. The time
    /// itself is not kept, since a date can identify a child.
    /// </summary>
    public int? AcquisitionRank { get; init; }
}

/// <summary>The recordings found in a study's folder, archive or table, by subject and then path.</summary>
public sealed record Cohort(string Root, IReadOnlyList<CohortRecording> Recordings, IReadOnlyList<Exclusion> Excluded)
{
    /// <summary>
    /// What was taken as given because no file says it, such as the public cohort's rate and channel order.
    /// </summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>
    /// The recordings of subjects that <see cref="CohortSettings.Exclude"/> names. They are no fault.
    /// </summary>
    public IReadOnlyList<Exclusion> ExcludedOnPurpose { get; init; } = [];

    /// <summary>How many recordings are of another task or session than the study chooses.</summary>
    public int NotChosen { get; init; }

    /// <summary>The two classes, where the study names both.</summary>
    public Contrast? Contrast { get; init; }

    /// <summary>Whether it is generated data, which every output must then say.</summary>
    public bool Generated { get; init; }

    /// <summary>What deserves a look, such as a label without a recording.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
