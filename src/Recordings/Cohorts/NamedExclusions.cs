using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>The subjects that <c>cohort.exclude</c> leaves out on purpose.</summary>
public static class NamedExclusions
{
    private const string Key = "cohort.exclude";

    /// <summary>Refuses a name that left nobody out, since a typing mistake would keep a subject in.</summary>
    /// <exception cref="InputException">A name is of nobody in the scanned cohort.</exception>
    public static void RequireKnown(Cohort cohort, CohortSettings settings)
    {
        var unknown = settings.Exclude.FirstOrDefault(name => !cohort.ExcludedOnPurpose.Any(each => Names(name, each)));
        if (unknown is null)
            return;
        var advice = Choices.Advice(unknown, cohort.Recordings.Select(recording => recording.Subject));
        throw new InputException(Key, $"the cohort has no subject {unknown}. {advice}");
    }

    /// <summary>
    /// Takes the named subjects out of the recordings, and out of those that are left out for a fault.
    /// </summary>
    internal static List<Exclusion> Take(
        List<CohortRecording> recordings,
        List<Exclusion> faulty,
        CohortSettings settings
    )
    {
        bool IsNamed(Exclusion exclusion) => settings.Exclude.Any(name => Names(name, exclusion));

        var named = recordings.Select(AsExclusion).Concat(faulty).Where(IsNamed).ToList();
        var paths = named.Select(exclusion => exclusion.Path).ToHashSet();
        recordings.RemoveAll(recording => paths.Contains(recording.Path));
        faulty.RemoveAll(exclusion => paths.Contains(exclusion.Path));
        return named.ConvertAll(exclusion => exclusion with { Reason = $"{Key} names its subject." });
    }

    private static Exclusion AsExclusion(CohortRecording recording) =>
        new(recording.Path, Reason: "") { Subject = recording.Subject, Diagnosis = recording.Diagnosis };

    /// <summary>
    /// A recording without a label has no subject, so the names of its file and folders stand for one.
    /// </summary>
    private static bool Names(string name, Exclusion exclusion)
    {
        string[] candidates = exclusion.Subject is { } subject
            ? [subject]
            : [.. CohortFile.FoldersOf(exclusion.Path), InputFile.StemOf(exclusion.Path)];
        return candidates.Any(candidate => LabelsTable.KeyOf(candidate) == LabelsTable.KeyOf(name));
    }
}
