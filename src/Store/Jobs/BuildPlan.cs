using AdhdEeg.Studies;

namespace AdhdEeg.Store.Jobs;

/// <summary>
/// What the nodes are to compute. It is stored before any of it is relied on, so messages can refer to it and prune
/// spares its keys.
/// </summary>
/// <param name="Study">The resolved study.</param>
/// <param name="Preparation">The cohort's values, or null in the plan of the survey that decides them.</param>
/// <param name="Full">Whether to recompute what is already stored.</param>
/// <param name="Recordings">The recordings, which messages name by their place here.</param>
public sealed record BuildPlan(
    Study Study,
    Preparation? Preparation,
    bool Full,
    IReadOnlyList<PlannedRecording> Recordings
);
