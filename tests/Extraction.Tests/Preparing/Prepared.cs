using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Extraction.Quality;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Tests.Preparing;

/// <summary>A recording as it was prepared at 128 Hz, with a notch at 50 Hz.</summary>
internal sealed record Prepared(
    RecordingQuality Quality,
    IReadOnlyList<string> Electrodes,
    List<double> Starts,
    List<float[]> Segments
)
{
    public PreparationSummary Summary => Quality.Summary;

    public static Prepared Prepare(
        Recording recording,
        PrepareSettings prepare,
        IReadOnlyList<string>? electrodes = null
    )
    {
        var scalp = recording.Header.Channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        var cohort = new Preparation(
            RateHz: 128,
            MainsHz: 50,
            electrodes ?? [.. scalp.Select(channel => channel.Name)]
        );
        return Prepare(recording, new StepSettings(prepare, cohort, Seed: 1));
    }

    public static Prepared Prepare(Recording recording, StepSettings settings)
    {
        var starts = new List<double>();
        var segments = new List<float[]>();
        void Collect(SegmentBlock block)
        {
            starts.AddRange(block.StartSeconds);
            for (var segment = 0; segment < block.Segments; segment++)
                segments.Add(block.Segment(segment).ToArray());
        }

        var preparer = new Preparer("made.edf", recording, Surveyor.Survey(recording), settings);
        return new Prepared(
            preparer.RunAndWatch(Collect, CancellationToken.None),
            settings.Cohort.Electrodes,
            starts,
            segments
        );
    }

    /// <summary>One electrode's segments, joined end to end.</summary>
    public double[] Signal(string electrode)
    {
        var row = Electrodes.ToList().IndexOf(electrode);
        var samples = Segments[0].Length / Electrodes.Count;
        return
        [
            .. Segments.SelectMany(segment => segment.Skip(row * samples).Take(samples)).Select(value => (double)value),
        ];
    }
}
