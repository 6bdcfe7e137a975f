using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Benchmarks;

/// <summary>How time and memory grow with a cohort's size and shape.</summary>
internal static class ScaleBenchmarks
{
    /// <summary>33 recordings and 1,644 segments, at the main study's two rates.</summary>
    public static void StudySize(Rig rig)
    {
        Parallel.For(0, 33, subject =>
        {
            var options = new SyntheticOptions
            {
                Electrodes = SyntheticOptions.MainStudy,
                AdhdRateHz = 2500,
                ControlRateHz = 1000,
                Seconds = subject < 27 ? 250 : 245,
            };
            BrainVisionWriter.Write(
                rig.RecordingPath("study", subject, subject < 15, ".vhdr"),
                SyntheticCohort.Subject(options, subject, subject < 15)
            );
        });
        foreach (var rate in (string[])["auto", "native"])
        {
            var build = rig.Build(rig["study"], "--set", $"prepare.rate={rate}");
            Rig.Show(
                $"The main study's size, rate {rate}",
                $"{build["images"]} images, {build["bytes"] / 1e9:0.00} GB ({rig.StoreBytes / 1e9:0.00} GB in all), {build}"
            );
        }
    }

    /// <summary>The copies differ in a byte of their header's text, so that the store computes each.</summary>
    public static void Tenfold(Rig rig)
    {
        foreach (
            var (index, recording) in CohortScanner
                .Scan(rig.Cohort, new CohortSettings(), DataRoots.Anywhere)
                .Recordings.Index()
        )
        {
            var bytes = File.ReadAllBytes(recording.Source.Path);
            for (var copy = 0; copy < 10; copy++)
            {
                bytes[100] = (byte)('0' + copy);
                File.WriteAllBytes(
                    rig.RecordingPath("tenfold", 10 * index + copy, recording.Diagnosis == Diagnosis.Adhd, ".mat"),
                    bytes
                );
            }
        }

        Compare("Ten times the cohort", rig.Build(rig.Cohort), rig.Build(rig["tenfold"]));
    }

    /// <summary>64 channels at 1000 Hz, repeating a minute of generated signal.</summary>
    public static void LongRecording(Rig rig)
    {
        var (minute, samples) = (
            SyntheticCohort.Subject(
                new SyntheticOptions
                {
                    Electrodes = [.. Montage.Names.Take(64)],
                    Seconds = 60,
                    AdhdRateHz = 1000,
                    ControlRateHz = 1000,
                },
                1,
                adhd: true
            ),
            new double[64][]
        );
        for (var channel = 0; channel < samples.Length; channel++)
            minute.Fill(channel, 0, samples[channel] = new double[minute.Samples]);
        Measured Build(int minutes)
        {
            EdfWriter.Write(
                rig.RecordingPath("long", 1, adhd: true, ".edf"),
                minute with
                {
                    Samples = minutes * minute.Samples,
                    Fill = (channel, start, record) =>
                        samples[channel].AsSpan((int)(start % minute.Samples), record.Length).CopyTo(record),
                }
            );
            return rig.Build(rig["long"]);
        }

        Compare("Eight hours against 48 minutes", Build(48), Build(480));
    }

    private static void Compare(string what, Measured small, Measured large)
    {
        Rig.Show(what, $"{large} against {small}");
        Rig.Show(
            "",
            $"{large["seconds"] / small["seconds"]:0.0} times the job's time, {large.PeakMegabytes / small.PeakMegabytes:0.00} times the memory"
        );
    }
}
