using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Pinned;

/// <summary>The generated cohorts that the pins were recorded on. Any change here changes the pins.</summary>
internal static class PinnedCohorts
{
    /// <summary>Cleaning that changes the recordings of <see cref="WriteMessy"/> at every step.</summary>
    public const string AllCleaning =
        "prepare.from_marker=start prepare.regress_eog=true prepare.interpolate=true "
        + "prepare.reject_microvolts=600 prepare.normalise=channel";

    /// <summary>The classes differ in rate, so one is resampled. The weak rhythm keeps scores off 0 and 1.</summary>
    public static SyntheticOptions Clean { get; } =
        new()
        {
            SubjectsPerClass = 4,
            Seconds = 10,
            Electrodes = ["F3", "F4", "C3", "C4", "P7", "P3", "P4", "P8", "O1", "O2"],
            AdhdRateHz = 256,
            Strength = 0.5,
        };

    /// <summary>
    /// Writes recordings that give every preparation setting something to do. They have hum, eye and ear channels,
    /// two markers, a span marked bad, a flat C3 and one spike.
    /// </summary>
    public static void WriteMessy(string folder, int subjectsPerClass)
    {
        var options = Clean with
        {
            Seconds = 30,
            Electrodes = ["F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2", "A1", "A2", "VEOG"],
            AdhdHumMicrovolts = 20,
            ControlHumMicrovolts = 20,
        };
        Annotation[] markers = [new(2, 0, "start"), new(14, 1, "BAD_movement"), new(23, 0, "stop")];
        for (var number = 1; number <= 2 * subjectsPerClass; number++)
        {
            var isAdhd = number <= subjectsPerClass;
            var classFolder = Directory.CreateDirectory(Path.Combine(folder, isAdhd ? "ADHD" : "Control"));
            var signal = Spoil(SyntheticCohort.Subject(options, number, isAdhd));
            BrainVisionWriter.Write(Path.Combine(classFolder.FullName, $"s{number}.vhdr"), signal, markers);
        }
    }

    private static Waveforms Spoil(Waveforms signal)
    {
        const int SpikeSeconds = 8;
        const double SpikeMicrovolts = 3000;
        const double StepsPerMicrovolt = 16;

        var channels = new List<double[]>();
        foreach (var (channel, label) in signal.Labels.Index())
        {
            var samples = new double[signal.Samples];
            if (label != "C3")
                signal.Fill(channel, 0, samples);
            if (label == "O1")
                samples[(int)(SpikeSeconds * signal.RateHz)] += SpikeMicrovolts;

            // Coarse steps keep the files' bytes the same where processors differ in a last bit.
            for (var index = 0; index < samples.Length; index++)
                samples[index] = Math.Round(samples[index] * StepsPerMicrovolt) / StepsPerMicrovolt;
            channels.Add(samples);
        }

        return Waveforms.Of(signal.Labels, signal.RateHz, channels);
    }
}
