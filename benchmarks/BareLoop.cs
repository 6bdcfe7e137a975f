using System.Collections.Concurrent;
using System.Diagnostics;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Store;
using AdhdEeg.Studies;

namespace AdhdEeg.Benchmarks;

/// <summary>
/// The public cohort's build with no cluster: the same stages, files and flushes.
/// It is told the cohort's rate and mains, so it has no separate survey.
/// </summary>
internal static class BareLoop
{
    public static double Seconds(Rig rig, int cores)
    {
        var store = new StoreFolder(rig["bare"]);
        var clock = Stopwatch.StartNew();
        var study = new Study();
        var cohort = CohortScanner.Scan(rig.Cohort, study.Cohort, DataRoots.Anywhere);
        var waiting = new ConcurrentQueue<CohortRecording>(cohort.Recordings);
        var electrodes = cohort.Recordings[0].Source.Labels!.Order(Montage.Order);
        var preparation = new Preparation(Rig.CohortRateHz, Rig.CohortMainsHz, [.. electrodes]);
        using var freeCores = new SemaphoreSlim(cores);

        void BuildUntilDone()
        {
            while (waiting.TryDequeue(out var recording))
                SingleRecording.Build(store, recording.Source, study, preparation, freeCores, CancellationToken.None);
        }

        // As many recordings are under way as in a job, so that no core idles while some wait for the disk.
        var workers = new Task[4 + 4 * cores];
        for (var i = 0; i < workers.Length; i++)
            workers[i] = Task.Factory.StartNew(BuildUntilDone, TaskCreationOptions.LongRunning);
        Task.WaitAll(workers);

        var seconds = clock.Elapsed.TotalSeconds;
        rig.Remove("bare");
        return seconds;
    }
}
