using AdhdEeg.Extraction.Stages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Studies;

namespace AdhdEeg.PreprocessNode;

/// <summary>
/// Builds five seconds of made-up signal in the temporary folder, and discards them. A node that has just
/// started has cores to spare, so one can compile a build's code, which every worker would otherwise wait for.
/// </summary>
public static class BuildRehearsal
{
    private const int RateHz = 128;
    private const int MainsHz = 50;
    private const int Samples = 5 * RateHz;
    private const double AmplitudeMicrovolts = 50;

    private static readonly string[] Electrodes = ["Fz", "Cz"];

    /// <summary>Runs on a thread of its own, which leaves the thread pool to the cluster.</summary>
    public static Task Start() =>
        Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Run()
    {
        var study = new StudyRequest().Resolve();
        var scratch = Directory.CreateTempSubdirectory("adhdeeg-rehearsal-");
        try
        {
            var path = Path.Combine(scratch.CreateSubdirectory("ADHD").FullName, "s1.edf");
            EdfWriter.Write(path, new Waveforms(Electrodes, RateHz, Samples, FillWithNoise));
            var cohort = CohortScanner.Scan(scratch.FullName, study.Cohort, DataRoots.Anywhere);
            var source = cohort.Recordings[0].Source;
            var store = new StoreFolder(Path.Combine(scratch.FullName, "store"));
            var preparation = new Preparation(RateHz, MainsHz, Electrodes);
            SingleRecording.Build(store, source, study, preparation, cores: null, CancellationToken.None);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>The sine of the squares has a broad spectrum, and needs no random generator.</summary>
    private static void FillWithNoise(int channel, long start, Span<double> samples)
    {
        for (var i = 0; i < samples.Length; i++)
            samples[i] = AmplitudeMicrovolts * Math.Sin(Math.Pow(start + i + channel, 2));
    }
}
