using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>All that decides how a recording is prepared, apart from the recording itself.</summary>
/// <param name="Prepare">The study's <c>[prepare]</c> section.</param>
/// <param name="Cohort">The values that were decided for the whole cohort.</param>
/// <param name="Seed">The study's seed.</param>
public sealed record StepSettings(PrepareSettings Prepare, Preparation Cohort, int Seed)
{
    public StepSettings(Study study, Preparation cohort)
        : this(study.Prepare, cohort, study.Seed) { }
}
