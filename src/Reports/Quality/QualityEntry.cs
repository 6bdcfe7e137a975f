using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Quality;

/// <summary>One prepared recording on the quality page, under the names that may be shown.</summary>
/// <param name="Artefacts">Null where they were not measured.</param>
/// <param name="Figures">Gives what <see cref="QualityFigures"/> drew of it. It is called at most once.</param>
public sealed record QualityEntry(
    string Subject,
    Diagnosis Diagnosis,
    string Path,
    RecordingSurvey Survey,
    PreparationSummary Summary,
    Artefacts? Artefacts,
    Func<PackedHtml> Figures
);
