using System.Diagnostics;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Seed.Replies;

/// <summary>What a job does and where it stands, in a few words.</summary>
internal static class JobText
{
    public static string Describe(JobRequest request) =>
        request.Kind switch
        {
            JobKind.Build => $"build {request.Dataset ?? Path.GetFileName(request.Cohort)}",
            JobKind.Rebuild => $"rebuild {request.Dataset ?? "all"}",
            JobKind.Train when request.Run is not null => $"resume {request.Run}",
            JobKind.Train when request.Study.Method is { } method => $"train {method} on {request.Dataset}",
            JobKind.Train => $"train on {request.Dataset}",
            JobKind.Score => $"score {Path.GetFileName(request.Predictions!.Path)} on {request.Dataset}",
            JobKind.Verify => $"verify {request.Dataset ?? "all"}",
            JobKind.Prune => "prune",
            JobKind.Nightly => "nightly upkeep",
            JobKind.Inspect => $"inspect {Path.GetFileName(request.Cohort)}",
            JobKind.Predict => $"predict {Prose.Count(request.Files!.Count, "recording")} with {request.Run}",
            JobKind.Export => $"export {request.Run ?? request.Dataset}",
            _ => throw new UnreachableException(),
        };

    /// <summary>What it does, and what its submitter says that is for.</summary>
    public static string Aim(JobView job) =>
        job.Purpose is null ? job.Description : $"{job.Description}: {job.Purpose}";

    /// <summary>Such as "running: extracting, 3 of 40 recordings, 8 %".</summary>
    public static string State(JobView job)
    {
        var state = job.State.ToString().ToLowerInvariant();
        if (job is { State: JobState.Done, Outcome.ExitCode: not ExitCodes.Done })
            return $"{state}, with something left out or damaged";

        if (job.Progress is not { } progress)
            return state;

        if (progress.Waiting is not null)
            return $"{state}, {progress.Waiting}";

        if (progress.Detail == "")
            return state;

        return Invariant($"{state}: {progress.Stage}, {progress.Detail}, {100 * progress.Fraction:0} %");
    }
}
