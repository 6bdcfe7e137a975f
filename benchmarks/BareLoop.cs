using System.Collections.Concurrent;
using System.Diagnostics;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Store;
using AdhdEeg.Studies;

namespace AdhdEeg.Benchmarks;

/// <summary>The public cohort's build with no cluster: the same steps, files and flushes. It is told the cohort's rate and mains, so it has no separate survey.</summary>
internal static class BareLoop
{
    /// <summary>As many recordings are under way as in a job, so that no core idles while some wait for the disk.</summary>
    public static double Seconds(Rig rig, int cores)
    {
        var (store, clock, study) = (new StoreFolder(rig["bare"]), Stopwatch.StartNew(), new Study());
        var recordings = new ConcurrentQueue<CohortRecording>(
            CohortScanner.Scan(rig.Cohort, study.Cohort, DataRoots.Anywhere).Recordings
        );
        var preparation = new Preparation(128, 50, [.. recordings.First().Source.Labels!.Order(Montage.Order)]);
        using var free = new SemaphoreSlim(cores);
        Task.WaitAll(
            Enumerable
                .Range(0, 4 + 4 * cores)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            while (recordings.TryDequeue(out var recording))
                                SingleRecording.Build(
                                    store,
                                    recording.Source,
                                    study,
                                    preparation,
                                    free,
                                    CancellationToken.None
                                );
                        },
                        TaskCreationOptions.LongRunning
                    )
                )
        );
        var seconds = clock.Elapsed.TotalSeconds;
        rig.Remove("bare");
        return seconds;
    }
}
