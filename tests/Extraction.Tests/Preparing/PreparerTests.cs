using System.Numerics.Tensors;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal.Filters;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using AdhdEeg.Studies.Steps;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Tests.Preparing;

public class PreparerTests
{
    private static readonly PrepareSettings Usual = new();

    private static (PreparationSummary Summary, List<double> Starts, List<float[]> Segments) Prepare(
        Recording recording,
        PrepareSettings settings,
        double rateHz = 128,
        string? electrodes = null
    )
    {
        var (starts, segments) = (new List<double>(), new List<float[]>());
        var preparation = new Preparation(
            rateHz,
            50,
            electrodes?.Split(' ')
                ??
                [
                    .. recording
                        .Header.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)
                        .Select(channel => channel.Name),
                ]
        );
        var summary = new Preparer(
            "made.edf",
            recording,
            Surveyor.Survey(recording),
            new StepSettings(settings, preparation, Seed: 1)
        ).Run(
            block =>
            {
                starts.AddRange(block.StartSeconds);
                for (var segment = 0; segment < block.Segments; segment++)
                    segments.Add(block.Segment(segment).ToArray());
            },
            CancellationToken.None
        );
        return (summary, starts, segments);
    }

    private static double Wave(double hertz, double seconds) => 10 * Math.Sin(Math.Tau * hertz * seconds);

    [Fact]
    public void A_long_recording_filtered_in_chunks_matches_the_whole_signal_filtered_at_once()
    {
        const int Channels = 64,
            Seconds = 600;
        static double Sample(int channel, double time) =>
            300 + Wave(0.7, time) + Wave(11 + channel / 9.0, time) + Wave(50, time);
        using var recording = new MadeRecording(
            string.Join(' ', Enumerable.Range(1, Channels).Select(number => $"E{number}")),
            200,
            Seconds,
            Sample
        );
        double[] whole = [.. Enumerable.Range(0, 200 * Seconds).Select(at => Sample(Channels - 1, at / 200.0))];
        TensorPrimitives.Subtract<double>(whole, whole.Average(), whole);
        whole = new Resampler(RateRatio.Between(200, 128)).Resample(whole);
        new ZeroPhaseFilter(Notch.Design(50, 30, 128), Butterworth.BandPass(4, 0.6, 48, 128)).Apply(
            whole,
            whole.Length
        );
        Oracle.Close(whole, Prepare(recording, Usual).Segments.SelectMany(segment => segment[^640..]), 1e-6);
    }

    [Fact]
    public void No_filter_or_segment_runs_across_a_gap()
    {
        using MadeRecording calm = new("Fz", 256, 24, (_, time) => Wave(10, time), breaks: [12]),
            jumping = new("Fz", 256, 24, (_, time) => Wave(10, time) + (time >= 12 ? 1e4 : 0), breaks: [12]);
        var (expected, actual) = (Prepare(calm, Usual), Prepare(jumping, Usual));
        Assert.Equal([0, 5, 12, 17], actual.Starts);
        Oracle.Close(
            [.. expected.Segments.SelectMany(segment => segment).Select(value => (double)value)],
            actual.Segments.SelectMany(segment => segment),
            1e-5
        );
    }

    [Fact]
    public void A_span_is_chosen_by_markers_and_what_is_marked_bad_is_left_out()
    {
        using var recording = new MadeRecording(
            "Fz",
            128,
            60,
            (_, time) => Wave(10, time),
            [
                new(10, 0, "Stimulus/S  1"),
                new(22, 3, "Bad Interval/eyes"),
                new(30, 1, "badminton"),
                new(41, 0, "Stimulus/S  2"),
            ]
        );
        var (summary, starts, _) = Prepare(
            recording,
            Usual with
            {
                FromMarker = "S1",
                ToMarker = "s 2",
                FromSeconds = 1,
            }
        );
        Assert.Equal([11, 16, 25, 30, 35], starts);
        Assert.Equal(3, summary.BadSeconds);
        Assert.Contains(
            "no marker 'S3'",
            Assert.Throws<InputException>(() => Prepare(recording, Usual with { FromMarker = "S3" })).Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Rejected_segments_are_counted_and_everyone_gets_the_same_length_of_what_is_left()
    {
        using var recording = new MadeRecording("Fz", 128, 40, (_, time) =>
            Wave(10, time) * (time is > 7 and < 8 ? 30 : 1)
        );
        var (summary, starts, _) = Prepare(recording, Usual with { RejectMicrovolts = 200, SameSeconds = 15 });
        Assert.Equal([0, 10, 15], starts);
        Assert.Equal(1, summary.Rejected);
        Assert.Throws<InputException>(() =>
            Prepare(recording, Usual with { RejectMicrovolts = 200, SameSeconds = 40 })
        );
    }

    [Theory]
    [InlineData("eog", 10)]
    [InlineData("linked-mastoids", 10)]
    [InlineData("average", 5)]
    public void Cleaning_removes_what_the_channels_share(string step, double left)
    {
        using var recording = new MadeRecording("Fz Cz A1 A2 VEOG", 128, 30, (channel, time) =>
            4 * Wave(3, time) + (channel == 0 ? Wave(10, time) : 0)
        );
        var segment = Prepare(
            recording,
            step == "eog" ? Usual with { RegressEog = true } : Usual with { Reference = step }
        ).Segments[2];
        Oracle.Close(
            [.. Enumerable.Range(0, 640).Select(at => left / 10 * Wave(10, at / 128.0))],
            segment[..640],
            0.02
        );
    }

    [Fact]
    public void Normalising_gives_unit_deviation()
    {
        using var recording = new MadeRecording("Fz Cz", 128, 30, (channel, time) =>
            (1 + 5 * channel) * Wave(10, time)
        );
        Assert.All(Prepare(recording, Usual with { Normalise = "channel" }).Segments[2].Chunk(640), channel =>
            Assert.Equal(1, channel.PopulationStandardDeviation(), 0.02)
        );
    }

    [Fact]
    public void Flat_and_missing_electrodes_are_interpolated_from_a_smooth_field()
    {
        var all = SyntheticOptions.TenTwenty;
        static double Field(string name) => 2 + Montage.Position(name)!.Value.X + Montage.Position(name)!.Value.Z;
        var present = all.Where(name => name != "P4").ToList();
        using var recording = new MadeRecording(string.Join(' ', present), 128, 30, (channel, time) =>
            present[channel] == "C3" ? 0 : Field(present[channel]) * Wave(10.13, time)
        );
        var (summary, _, segments) = Prepare(
            recording,
            Usual with
            {
                Interpolate = true,
            },
            electrodes: string.Join(' ', all)
        );
        Assert.Equal(["C3", "P4"], summary.Interpolated);
        Oracle.Close(
            [.. all.Select(Field)],
            segments[2].Chunk(640).Select(channel => channel.PopulationStandardDeviation() * Math.Sqrt(2) / 10),
            0.03
        );
    }

    /// <summary>A recording whose samples are a function of channel and time.</summary>
    private sealed class MadeRecording(
        string labels,
        double rateHz,
        int seconds,
        Func<int, double, double> sample,
        Annotation[]? markers = null,
        double[]? breaks = null
    ) : Recording
    {
        public override RecordingHeader Header { get; } =
            new(
                "made",
                [
                    .. labels
                        .Split(' ')
                        .Select(label => new Channel(
                            label,
                            ElectrodeNames.Resolve(label),
                            ElectrodeNames.KindOf(label) ?? ChannelKind.Eeg,
                            rateHz,
                            (long)(seconds * rateHz),
                            true
                        )),
                ]
            )
            {
                Annotations = markers ?? [],
                BreakSeconds = breaks ?? [],
            };

        public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
        {
            for (var at = 0; at < channels.Length * count; at++)
                destination[at] = sample(channels[at / count], (start + at % count) / rateHz);
        }
    }
}
