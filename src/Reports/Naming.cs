using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports;

/// <summary>
/// What a report or an export calls subjects and files. When it anonymises, it replaces the user's names and paths.
/// </summary>
internal sealed class Naming(bool anonymise, IEnumerable<DatasetRecording> recordings)
{
    /// <summary>How much of its file's hash tells one subject's recordings apart.</summary>
    private const int HashDigits = 4;

    private readonly Dictionary<string, int> _subjectNumbers = NumberSubjects(recordings);

    public bool IsAnonymous => anonymise;

    public string Subject(string name) => anonymise ? $"S{_subjectNumbers[name]:000}" : name;

    public string Recording(DatasetRecording recording) =>
        anonymise ? $"{Subject(recording.Subject)}-{recording.SourceHash[..HashDigits]}" : recording.Path;

    public string Dataset(Dataset dataset) => anonymise ? "the cohort" : dataset.Name;

    /// <summary>A recording that was left out, which is at <paramref name="index"/> in the list of them.</summary>
    public Exclusion Exclusion(Exclusion exclusion, int index)
    {
        if (!anonymise)
            return exclusion;
        var cause = ExclusionCause.Of(exclusion);
        return new Exclusion($"recording {index + 1}", cause.Phrase) { Diagnosis = exclusion.Diagnosis };
    }

    /// <summary>The study, without its paths and subjects if they must be hidden.</summary>
    public Study Study(Study study)
    {
        if (!anonymise)
            return study;
        return study with
        {
            Cohort = study.Cohort with
            {
                Labels = HidePath(study.Cohort.Labels),
                Exclude = [.. study.Cohort.Exclude.Select(_ => "(a subject)")],
            },
            Model = study.Model with { Weights = HidePath(study.Model.Weights) },
            Evaluate = study.Evaluate with { TestCohort = HidePath(study.Evaluate.TestCohort) },
        };
    }

    private static string? HidePath(string? path) => path is null ? null : "(a file)";

    /// <summary>Numbers follow the order of the files' hashes, which says nothing of names or classes.</summary>
    private static Dictionary<string, int> NumberSubjects(IEnumerable<DatasetRecording> recordings)
    {
        var numbers = new Dictionary<string, int>();
        foreach (var recording in recordings.OrderBy(recording => recording.SourceHash, StringComparer.Ordinal))
            numbers.TryAdd(recording.Subject, numbers.Count + 1);
        return numbers;
    }
}
