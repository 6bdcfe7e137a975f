using AdhdEeg.Extraction.Stages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli;

/// <summary>
/// Builds five seconds of made-up signal in the temporary folder, and discards them. A cluster starts on one core, so another can compile
/// a build's steps meanwhile, which every worker would otherwise wait for.
/// </summary>
internal static class BuildRehearsal
{
    private static readonly string[] Electrodes = ["Fz", "Cz"];

    public static void Run()
    {
        var (study, scratch) = (new StudyRequest().Resolve(), Directory.CreateTempSubdirectory("adhdeeg-rehearsal-"));
        try
        {
            EdfWriter.Write(
                Path.Combine(scratch.CreateSubdirectory("ADHD").FullName, "s1.edf"),
                new Waveforms(Electrodes, 128, 640, (channel, start, samples) =>
                {
                    for (var i = 0; i < samples.Length; i++)
                        samples[i] = 50 * Math.Sin(Math.Pow(start + i + channel, 2));
                })
            );
            var source = CohortScanner.Scan(scratch.FullName, study.Cohort, DataRoots.Anywhere).Recordings[0].Source;
            SingleRecording.Build(
                new StoreFolder(Path.Combine(scratch.FullName, "store")),
                source,
                study,
                new Preparation(128, 50, Electrodes),
                cores: null,
                CancellationToken.None
            );
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
