using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal.Filters;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using AdhdEeg.Studies.Steps;
using MathNet.Numerics.Statistics;
using static AdhdEeg.Extraction.Tests.Preparing.Prepared;

namespace AdhdEeg.Extraction.Tests.Preparing;

public class PreparerTests
{
    private const int RateHz = 128;
    private const int Samples = 5 * RateHz;
    private const double WaveAmplitude = 10;

    private static readonly PrepareSettings Usual = new();

    [Fact]
    public void A_long_recording_filtered_in_chunks_matches_the_whole_signal_filtered_at_once()
    {
        const int Channels = 64;
        const int Seconds = 600;
        const int StoredHz = 200;
        static double Sample(int channel, double time) =>
            300 + Wave(0.7, time) + Wave(11 + channel / 9.0, time) + Wave(50, time);
        var labels = string.Join(' ', Enumerable.Range(1, Channels).Select(number => $"E{number}"));
        using var recording = new MadeRecording(labels, StoredHz, Seconds, Sample);

        var times = Enumerable.Range(0, StoredHz * Seconds).Select(at => (double)at / StoredHz);
        var lastChannel = times.Select(time => Sample(Channels - 1, time)).ToArray();
        TensorPrimitives.Subtract<double>(lastChannel, lastChannel.Average(), lastChannel);
        var expected = new Resampler(RateRatio.Between(StoredHz, RateHz)).Resample(lastChannel);
        var filter = new ZeroPhaseFilter(Notch.Design(50, 30, RateHz), Butterworth.BandPass(4, 0.6, 48, RateHz));
        filter.Apply(expected, expected.Length);

        Oracle.Close(expected, Prepare(recording, Usual).Segments.SelectMany(segment => segment[^Samples..]), 1e-6);
    }

    [Fact]
    public void Without_the_band_pass_a_channel_still_loses_its_mean()
    {
        using var recording = new MadeRecording("Fz", RateHz, 20, (_, time) => 300 + Wave(0.2, time));
        var segment = Prepare(recording, Usual with { BandPass = false }).Segments[1];
        Oracle.Close(WaveSegment(0.2, gain: 1), segment, 0.01);
    }

    [Fact]
    public void Under_two_mains_both_are_notched()
    {
        using var recording = new MadeRecording("Fz", 256, 20, (_, time) =>
            Wave(10, time) + Wave(50, time) + Wave(60, time)
        );
        var cohort = new Preparation(256, MainsHz: 50, ["Fz"]) { SecondMainsHz = 60 };

        var segment = Prepare(recording, new StepSettings(Usual with { BandPass = false }, cohort, Seed: 1)).Segments[
            1
        ];

        double[] expected = [.. Enumerable.Range(0, 5 * 256).Select(at => Wave(10, at / 256.0))];
        Oracle.Close(expected, segment, 0.01);
    }

    [Fact]
    public void No_filter_or_segment_runs_across_a_gap()
    {
        static double Jumping(int _, double time) => Wave(10, time) + (time >= 12 ? 1e4 : 0);
        using var calm = new MadeRecording("Fz", 256, 24, (_, time) => Wave(10, time), breaks: [12]);
        using var jumping = new MadeRecording("Fz", 256, 24, Jumping, breaks: [12]);

        var expected = Prepare(calm, Usual).Segments.SelectMany(segment => segment).Select(value => (double)value);
        var actual = Prepare(jumping, Usual);
        Assert.Equal([0, 5, 12, 17], actual.Starts);
        Oracle.Close([.. expected], actual.Segments.SelectMany(segment => segment), 1e-5);
    }

    [Fact]
    public void A_span_is_chosen_by_markers_and_what_is_marked_bad_is_left_out()
    {
        Annotation[] markers =
        [
            new(10, 0, "Stimulus/S  1"),
            new(22, 3, "Bad Interval/eyes"),
            new(30, 1, "badminton"),
            new(41, 0, "Stimulus/S  2"),
        ];
        using var recording = new MadeRecording("Fz", RateHz, 60, (_, time) => Wave(10, time), markers);

        var settings = Usual with { FromMarker = "S1", ToMarker = "s 2", FromSeconds = 1 };
        var prepared = Prepare(recording, settings);
        Assert.Equal([11, 16, 25, 30, 35], prepared.Starts);
        Assert.Equal(3, prepared.Summary.BadSeconds);

        var error = Assert.Throws<InputException>(() => Prepare(recording, Usual with { FromMarker = "S3" }));
        Assert.Contains("no marker 'S3'", error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_code_that_a_table_wrote_with_a_point_is_the_same_marker()
    {
        Annotation[] markers = [new(3, 0, "10"), new(7, 0, "1.0")];
        using var recording = new MadeRecording("Fz", RateHz, 20, (_, time) => Wave(10, time), markers);

        Assert.Equal([7, 12], Prepare(recording, Usual with { FromMarker = "1" }).Starts);
    }

    [Fact]
    public void A_cap_spreads_the_segments_unless_everyone_gets_the_same_length()
    {
        using var recording = new MadeRecording("Fz", RateHz, 40, (_, time) => Wave(10, time));
        Assert.Equal([10, 30], Prepare(recording, Usual with { MaxSegments = 2 }).Starts);
        Assert.Equal([0, 5], Prepare(recording, Usual with { MaxSegments = 2, SameSeconds = 20 }).Starts);
    }

    [Fact]
    public void Random_segments_come_in_order_from_both_sides_of_a_gap_and_never_cross_it()
    {
        using var recording = new MadeRecording("Fz", RateHz, 24, (_, time) => Wave(10, time), breaks: [12]);
        var starts = Prepare(recording, Usual with { RandomSegments = 40 }).Starts;
        Assert.Equal(40, starts.Count);
        Assert.Equal(starts.Order(), starts);
        Assert.All(starts, start => Assert.InRange(start % 12, 0, 7));
        Assert.InRange(starts.Count(start => start < 12), 10, 30);
    }

    [Theory]
    [InlineData("off")]
    [InlineData("channel")]
    public void Rejected_segments_are_counted_once_and_everyone_gets_the_same_length_of_what_is_left(string normalise)
    {
        static double Bursting(int _, double time) => Wave(10, time) * (time is > 7 and < 8 ? 30 : 1);
        using var recording = new MadeRecording("Fz", RateHz, 40, Bursting);
        var rejecting = Usual with { RejectMicrovolts = 200, Normalise = normalise };

        var prepared = Prepare(recording, rejecting with { SameSeconds = 15 });
        Assert.Equal([0, 10, 15], prepared.Starts);
        Assert.Equal(1, prepared.Summary.Rejected);

        var error = Assert.Throws<InputException>(() => Prepare(recording, rejecting with { SameSeconds = 40 }));
        Assert.EndsWith($"after 1 were rejected. {Rejection.Advice}", error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, "recorded", 1)]
    [InlineData(false, "linked-mastoids", 1)]
    [InlineData(true, "linked-mastoids", 1)]
    [InlineData(false, "average", 0.5)]
    public void Cleaning_removes_what_the_channels_share(bool regressEog, string reference, double gain)
    {
        static double Sample(int channel, double time) => 4 * Wave(3, time) + (channel == 1 ? Wave(10, time) : 0);
        using var recording = new MadeRecording("VEOG Fz A1 Cz A2", RateHz, 30, Sample);
        var segment = Prepare(recording, Usual with { RegressEog = regressEog, Reference = reference }).Segments[2];
        Oracle.Close(WaveSegment(10, gain), segment[..Samples], 0.02);
    }

    [Theory]
    [InlineData("channel", 1, 1)]
    [InlineData("recording", 0.2, 1.4)]
    public void Normalising_gives_unit_deviation_and_leaves_the_amplitude_as_recorded(string mode, double fz, double cz)
    {
        // The root mean square of the gains 1 and 7 is 5.
        using var recording = new MadeRecording("Fz Cz", RateHz, 30, (channel, time) =>
            (1 + 6 * channel) * Wave(10, time)
        );
        var prepared = Prepare(recording, Usual with { Normalise = mode });
        Oracle.Close([fz, cz], Deviations(prepared.Segments[2]), 0.02);
        Assert.Equal(Prepare(recording, Usual).Summary.Amplitude, prepared.Summary.Amplitude);
    }

    [Fact]
    public void Flat_and_missing_electrodes_are_interpolated_from_a_smooth_field()
    {
        static double Field(string name) => 2 + Montage.Position(name)!.Value.X + Montage.Position(name)!.Value.Z;
        var all = SyntheticOptions.TenTwenty;
        var present = all.Where(name => name != "P4").ToList();
        double Sample(int channel, double time) =>
            present[channel] == "C3" ? 0 : Field(present[channel]) * Wave(10.13, time);
        using var recording = new MadeRecording(string.Join(' ', present), RateHz, 30, Sample);

        var prepared = Prepare(recording, Usual with { Interpolate = true }, all);
        Assert.Equal(["C3", "P4"], prepared.Summary.Interpolated);
        var gains = Deviations(prepared.Segments[2]).Select(deviation => deviation * Math.Sqrt(2) / WaveAmplitude);
        Oracle.Close([.. all.Select(Field)], gains, 0.03);
    }

    [Theory]
    [InlineData("prepare.regress_eog=true", "no usable EOG channel")]
    [InlineData("prepare.reference=linked-mastoids", "it has 1 mastoid")]
    [InlineData("prepare.interpolate=true", "Cz cannot be interpolated")]
    public void A_step_says_which_channels_it_lacks(string setting, string cause)
    {
        using var recording = new MadeRecording("Fz Cz A1", RateHz, 10, (channel, time) =>
            channel == 1 ? 0 : Wave(10.13, time)
        );
        var settings = new StudyRequest { Set = [setting] }
            .Resolve()
            .Prepare;
        var error = Assert.Throws<InputException>(() => Prepare(recording, settings));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    private static double Wave(double hertz, double seconds) => WaveAmplitude * Math.Sin(Math.Tau * hertz * seconds);

    private static double[] WaveSegment(double hertz, double gain) =>
        [.. Enumerable.Range(0, Samples).Select(at => gain * Wave(hertz, (double)at / RateHz))];

    private static IEnumerable<double> Deviations(float[] segment) =>
        segment.Chunk(Samples).Select(electrode => electrode.PopulationStandardDeviation());
}
