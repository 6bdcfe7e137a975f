using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs;

/// <summary>The two stages of a build that the preprocess nodes do. A recording that fails in either joins <paramref name="excluded"/>.</summary>
internal sealed class RecordingStages(JobContext job, Study study, bool full, List<Exclusion> excluded)
{
    private const int MostAttempts = 3;

    public async Task<List<SurveyedRecording>> Survey(IReadOnlyList<CohortRecording> recordings)
    {
        var plan = await Store(
            new BuildPlan(
                study,
                null,
                full,
                [.. recordings.Select(recording => new PlannedRecording(recording.Path, recording.Source))]
            )
        );
        return await Each("surveying", recordings, async (index, cancellation) =>
        {
            var hash = (await Ask(plan, index, cancellation)).Names[0];
            return new SurveyedRecording(
                recordings[index],
                hash,
                await job.OnDisk(() => job.Store.Read<RecordingSurvey>(ContentKeys.SurveyName(hash)))
            );
        });
    }

    public async Task<(List<DatasetRecording> Recordings, int Reused)> Extract(
        CohortResolution resolution,
        Dataset? last
    )
    {
        var kept = resolution.Kept;
        List<PlannedRecording> planned =
        [
            .. kept.Select(each =>
                new PlannedRecording(each.Recording.Path, each.Recording.Source).WithKeys(
                    each.Hash,
                    study,
                    resolution.Preparation
                )
            ),
        ];
        var (plan, reused) = (await Store(new BuildPlan(study, resolution.Preparation, full, planned)), 0);
        var before = (full ? [] : last?.Recordings ?? [])
            .DistinctBy(recording => recording.Prepared.Signal.Key)
            .ToDictionary(recording => recording.Prepared.Signal.Key);
        var recordings = await Each(
            "extracting",
            [.. kept.Select(each => each.Recording)],
            async (index, cancellation) =>
            {
                var ((recording, hash, survey), keys) = (kept[index], planned[index]);
                var stored = before.GetValueOrDefault(keys.PreparedKey);
                var whole =
                    stored is not null
                    && stored.Arrays.Values.Select(set => set.Key).ToHashSet().SetEquals(keys.ArrayKeys.Values)
                    && await job.OnDisk(() =>
                        stored.AllSets.SelectMany(set => set.Parts).All(part => part.IsPresent(job.Store))
                    );
                if (whole || (await Ask(plan, index, cancellation)).Reused)
                    Interlocked.Increment(ref reused);
                var (prepared, arrays) = whole
                    ? (stored!.Prepared, stored.Arrays)
                    : await job.OnDisk(() => ReadIndexes(keys));
                return new DatasetRecording(
                    recording.Path,
                    recording.Subject,
                    recording.Diagnosis,
                    recording.Columns,
                    hash,
                    survey,
                    prepared,
                    arrays
                )
                {
                    Task = recording.Task,
                };
            }
        );
        return (recordings, reused);
    }

    private static string ReasonOf(Fault fault, RecordingSource source) =>
        (fault.Kind == FaultKind.Input ? "" : $"it was set aside after {MostAttempts} attempts: ")
        + source.WithoutOwnPath(fault.Cause);

    private (PreparedRecording, IReadOnlyDictionary<string, ArraySet>) ReadIndexes(PlannedRecording keys) =>
        (
            job.Store.Read<PreparedRecording>(ContentKeys.Index(ContentKeys.PreparedFolder(keys.PreparedKey))),
            keys.ArrayKeys.ToDictionary(
                key => key.Key,
                key => job.Store.Read<ArraySet>(ContentKeys.Index(ContentKeys.ArraysFolder(key.Value)))
            )
        );

    private Task<string> Store(BuildPlan plan) =>
        job.OnDisk(() => new StoredJobs(job.Store).WritePlan(job.Id, job.NextLease(), plan));

    private async Task<WorkDone> Ask(string plan, int recording, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await job.Workforce.Subjects.Send(
                    new Work(plan, recording, -1, "", job.Workforce.Window),
                    cancellation
                );
            }
            catch (FaultException error)
                when (error.Fault.Kind is FaultKind.Unexpected or FaultKind.UnreadableInput && attempt < MostAttempts)
            {
                job.Node.Metrics.Retries.Inc();
                await Task.Delay(attempt * TimeSpan.FromMilliseconds(250), cancellation);
            }
        }
    }

    private async Task<List<T>> Each<T>(
        string stage,
        IReadOnlyList<CohortRecording> recordings,
        Func<int, CancellationToken, Task<T>> step
    )
        where T : class
    {
        var done = 0;
        job.Enter(
            stage,
            () => ($"{done} of {recordings.Count} recordings", (double)done / Math.Max(1, recordings.Count)),
            Roles.Preprocess
        );
        using var backlog = new Backlog(job.Node, "recordings", recordings.Count);
        var results = await InFlight.Map(
            recordings.Count,
            () => job.Workforce.Window,
            async Task<T?> (index, cancellation) =>
            {
                try
                {
                    return await step(index, cancellation);
                }
                catch (FaultException error) when (error.Fault.Kind is not (FaultKind.Store or FaultKind.Settings))
                {
                    var recording = recordings[index];
                    lock (excluded)
                        excluded.Add(
                            new Exclusion(recording.Path, ReasonOf(error.Fault, recording.Source))
                            {
                                Subject = recording.Subject,
                                Diagnosis = recording.Diagnosis,
                            }
                        );
                    job.Node.Metrics.Failures.WithLabels("recording").Inc();
                    return null;
                }
                finally
                {
                    Interlocked.Increment(ref done);
                    backlog.Finish();
                }
            },
            job.Cancellation
        );
        return [.. results.OfType<T>()];
    }
}
