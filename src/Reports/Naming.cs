using AdhdEeg.Evaluation;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports;

/// <summary>
/// What a report or an export calls subjects and files. When it anonymises, it replaces the user's names and paths.
/// </summary>
internal sealed class Naming(bool anonymise, Participants participants)
{
    private readonly AnonymousNames _anonymous = new(participants);

    public Naming(bool anonymise, Dataset dataset)
        : this(anonymise, new Participants(dataset)) { }

    public bool IsAnonymous => anonymise;

    public string Subject(string name) => anonymise ? _anonymous.Subject(name) : name;

    public string Recording(DatasetRecording recording) => anonymise ? _anonymous.Recording(recording) : recording.Path;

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
}
