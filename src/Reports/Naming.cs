using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports;

/// <summary>What a report or an export calls subjects and files. Anonymised, it lets none of the user's names or paths through.</summary>
internal sealed class Naming(bool anonymise, IEnumerable<DatasetRecording> recordings)
{
    /// <summary>Free text may quote any file's name, so an anonymised reason is the first of these that the real one has.</summary>
    private static readonly string[] Causes =
    [
        "truncated",
        "damaged",
        "empty",
        "too short",
        "NaN",
        "two labels",
        "no label",
        "lacks the electrodes",
        "sample rate",
        "flat",
        "missing",
        "no marker",
    ];

    // The order of their files' hashes says nothing of their names or classes.
    private readonly Dictionary<string, int> _subjects = recordings
        .OrderBy(recording => recording.SourceHash, StringComparer.Ordinal)
        .Select(recording => recording.Subject)
        .Distinct()
        .Index()
        .ToDictionary(subject => subject.Item, subject => subject.Index + 1);

    public bool IsAnonymous => anonymise;

    public string Subject(string name) => anonymise ? $"S{_subjects[name]:000}" : name;

    public string Recording(DatasetRecording recording) =>
        anonymise ? $"{Subject(recording.Subject)}-{recording.SourceHash[..4]}" : recording.Path;

    public string Dataset(Dataset dataset) => anonymise ? "the cohort" : dataset.Name;

    public Exclusion Exclusion(Exclusion exclusion, int index) =>
        !anonymise
            ? exclusion
            : new Exclusion(
                $"recording {index + 1}",
                Causes.FirstOrDefault(cause => exclusion.Reason.Contains(cause, StringComparison.Ordinal))
                    ?? "not usable"
            )
            {
                Diagnosis = exclusion.Diagnosis,
            };

    public Study Study(Study study)
    {
        static string? Hidden(string? path) => path is null ? null : "(a file)";
        return !anonymise
            ? study
            : study with
            {
                Cohort = study.Cohort with { Labels = Hidden(study.Cohort.Labels) },
                Model = study.Model with { Weights = Hidden(study.Model.Weights) },
                Evaluate = study.Evaluate with { TestCohort = Hidden(study.Evaluate.TestCohort) },
            };
    }
}
