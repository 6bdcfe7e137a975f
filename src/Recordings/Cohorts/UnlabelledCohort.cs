namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A recording whose subject and class are not asked for.</summary>
/// <param name="Path">Its path within the cohort, with forward slashes.</param>
/// <param name="Source">How to open it.</param>
public sealed record UnlabelledRecording(string Path, RecordingSource Source);

/// <summary>The recordings found in a folder, archive or table, in the order of their paths.</summary>
/// <param name="Recordings">Those that can be opened.</param>
/// <param name="Excluded">Those that cannot, and why.</param>
/// <param name="Notes">What was assumed or passed over.</param>
public sealed record UnlabelledCohort(
    IReadOnlyList<UnlabelledRecording> Recordings,
    IReadOnlyList<Exclusion> Excluded,
    IReadOnlyList<string> Notes
);
