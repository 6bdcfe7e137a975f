using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Benchmarks;

/// <summary>How time and memory grow with a cohort's size and shape.</summary>
internal static class ScaleBenchmarks
{
    private const int StudySubjects = 33;
    private const int StudySubjectsWithAdhd = 15;

    /// <summary>These have 50 segments and the others 49, which makes the study's 1,644.</summary>
    private const int LongerStudyRecordings = 27;

    /// <summary>Recordings and segments as many as the main study's, at its two rates.</summary>
    public static void StudySize(Rig rig)
    {
        Parallel.For(0, StudySubjects, subject => WriteStudySubject(rig, subject));
        BuildStudy(rig, "auto");
        BuildStudy(rig, "native");
    }

    public static void Tenfold(Rig rig)
    {
        var tenfold = CohortCopies.Write(rig, copies: 10);
        Compare("Ten times the cohort", rig.Build(rig.Cohort), rig.Build(tenfold));
    }

    /// <summary>64 channels at 1000 Hz, repeating a minute of generated signal.</summary>
    public static void LongRecording(Rig rig)
    {
        var options = new SyntheticOptions
        {
            Electrodes = [.. Montage.Names.Take(64)],
            Seconds = 60,
            AdhdRateHz = 1000,
            ControlRateHz = 1000,
        };
        var minute = SyntheticCohort.Subject(options, 1, adhd: true);

        Measured Build(int minutes)
        {
            EdfWriter.Write(rig.RecordingPath("long", 1, adhd: true, ".edf"), Repeat(minute, minutes));
            return rig.Build(rig["long"]);
        }

        Compare("Eight hours against 48 minutes", Build(48), Build(480));
    }

    private static void WriteStudySubject(Rig rig, int subject)
    {
        var options = new SyntheticOptions
        {
            Electrodes = SyntheticOptions.MainStudy,
            AdhdRateHz = 2500,
            ControlRateHz = 1000,
            Seconds = subject < LongerStudyRecordings ? 250 : 245,
        };
        var adhd = subject < StudySubjectsWithAdhd;
        var path = rig.RecordingPath("study", subject, adhd, ".vhdr");
        BrainVisionWriter.Write(path, SyntheticCohort.Subject(options, subject, adhd));
    }

    private static void BuildStudy(Rig rig, string rate)
    {
        var build = rig.Build(rig["study"], "--set", $"prepare.rate={rate}");
        Rig.Show(
            $"The main study's size, rate {rate}",
            $"{build["images"]} images, {build["bytes"] / 1e9:0.00} GB ({rig.StoreBytes / 1e9:0.00} GB in all), {build}"
        );
    }

    /// <summary>No piece that is asked for may span two repeats, and the records of an EDF file do not.</summary>
    private static Waveforms Repeat(Waveforms once, int times)
    {
        var channels = new double[once.Labels.Count][];
        for (var channel = 0; channel < channels.Length; channel++)
        {
            channels[channel] = new double[once.Samples];
            once.Fill(channel, 0, channels[channel]);
        }

        void Fill(int channel, long start, Span<double> record) =>
            channels[channel].AsSpan((int)(start % once.Samples), record.Length).CopyTo(record);

        return once with
        {
            Samples = times * once.Samples,
            Fill = Fill,
        };
    }

    private static void Compare(string what, Measured small, Measured large)
    {
        var timeRatio = large["seconds"] / small["seconds"];
        var memoryRatio = large.PeakMegabytes / small.PeakMegabytes;
        Rig.Show(what, $"{large} against {small}");
        Rig.Show("", $"{timeRatio:0.0} times the job's time, {memoryRatio:0.00} times the memory");
    }
}
