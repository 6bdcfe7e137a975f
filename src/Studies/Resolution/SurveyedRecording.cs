using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;

namespace AdhdEeg.Studies.Resolution;

/// <summary>A recording of a cohort, with the hash of its files and what a pass over it showed.</summary>
public sealed record SurveyedRecording(CohortRecording Recording, string Hash, RecordingSurvey Survey);
