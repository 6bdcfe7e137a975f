using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>What a stage of a build gave for the recordings that passed it, in order, and those that failed.</summary>
internal sealed record StageResult<T>(List<T> Kept, List<Exclusion> Excluded);

/// <summary>
/// What the two stages on the preprocess nodes share: a plan, a window, retries, and leaving out failures.
/// </summary>
internal static class EachRecording
{
    private const int MostAttempts = 3;

    /// <summary>The wait before another attempt grows by this much each time.</summary>
    private static readonly TimeSpan Backoff = TimeSpan.FromMilliseconds(250);

    /// <summary>Stores the plan that the stage's messages refer to, and returns its name.</summary>
    public static Task<string> StorePlan(JobContext job, BuildPlan plan) =>
        job.OnDisk(() => new StoredJobs(job.Store).WritePlan(job.Id, job.NextLease(), plan));

    /// <summary>Does a step for every recording, with as many under way as the cluster's size calls for.</summary>
    /// <param name="stage">The stage's name, for whoever watches.</param>
    /// <param name="step">Does the recording of an index, in a slot of the window.</param>
    public static async Task<StageResult<T>> Run<T>(
        JobContext job,
        string stage,
        IReadOnlyList<CohortRecording> recordings,
        Func<int, int, CancellationToken, Task<T>> step
    )
        where T : class
    {
        var exclusions = new Exclusion?[recordings.Count];
        var slots = new WindowSlots();
        async Task<T?> RunOrExclude(int index, CancellationToken cancellation)
        {
            var slot = slots.Take();
            try
            {
                return await step(index, slot, cancellation);
            }
            catch (FaultException error) when (ConcernsOneRecording(error.Fault))
            {
                exclusions[index] = Exclude(recordings[index], error.Fault);
                job.Node.Metrics.Failures.WithLabels("recording").Inc();
                job.Log($"Left out {recordings[index].Path}: {error.Fault.Cause}");
                return null;
            }
            finally
            {
                slots.Free(slot);
            }
        }

        using var backlog = new Backlog(job.Node, "recordings", recordings.Count);
        void ShowProgress(int done)
        {
            backlog.FinishOne();
            job.Advance(done, recordings.Count, "recordings");
        }

        job.Enter(stage, Roles.Preprocess);
        job.Advance(0, recordings.Count, "recordings");
        var results = await InFlight.Map(
            recordings.Count,
            window: () => job.Capacity.RecordingWindow,
            RunOrExclude,
            ShowProgress,
            job.Cancellation
        );
        return new StageResult<T>([.. results.OfType<T>()], [.. exclusions.OfType<Exclusion>()]);
    }

    /// <summary>Sends work to a subject actor, and tries again after a transient failure.</summary>
    public static async Task<TAnswer> Ask<TAnswer>(JobContext job, IWork<TAnswer> work, CancellationToken cancellation)
        where TAnswer : IMessage
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await job.Subjects.Send(work, cancellation);
            }
            catch (FaultException error) when (IsTransient(error.Fault) && attempt < MostAttempts)
            {
                job.Node.Metrics.Retries.Inc();
                job.Log($"Attempt {attempt} of {MostAttempts} failed: {error.Fault.Cause}");
                await Task.Delay(attempt * Backoff, cancellation);
            }
        }
    }

    private static bool IsTransient(Fault fault) => fault.Kind is FaultKind.Unexpected or FaultKind.UnreadableInput;

    /// <summary>
    /// A fault of the store or of the settings would hit every recording, so it fails the job instead.
    /// </summary>
    private static bool ConcernsOneRecording(Fault fault) => fault.Kind is not (FaultKind.Store or FaultKind.Settings);

    private static Exclusion Exclude(CohortRecording recording, Fault fault)
    {
        var cause = recording.Source.WithoutOwnPath(fault.Cause);
        var reason = IsTransient(fault) ? $"it was set aside after {MostAttempts} attempts: {cause}" : cause;
        return new Exclusion(recording.Path, reason) { Subject = recording.Subject, Diagnosis = recording.Diagnosis };
    }
}
