using System.Runtime.InteropServices;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public class MatTests
{
    public static TheoryData<string> Types =>
        [.. "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64 v73-rows v73-columns".Split(' ')];

    [Theory]
    [MemberData(nameof(Types))]
    public void Any_numeric_type_and_version_reads_either_way_round(string name) =>
        AssertSamples(Read(Oracle.PathOf($"{name}.mat"), 200).Samples);

    [Fact]
    public void A_bare_matrix_asks_for_its_rate() =>
        Assert.Contains("cohort.sample_rate", Refusal(Oracle.PathOf("int16.mat")), StringComparison.Ordinal);

    [Fact]
    public void An_eeglab_boundary_is_a_gap()
    {
        var (header, samples) = Read(Oracle.PathOf("boundary.set"));
        AssertSamples(samples);
        Assert.Equal(Labels, header.Channels.Select(channel => channel.Electrode));
        Assert.Equal([0.5], header.BreakSeconds);
    }

    [Fact]
    public void A_gap_that_a_sidecar_repeats_counts_once()
    {
        Annotation[] boundaries = [new(0.25, 0, "boundary"), new(0.4999, 0, "boundary")];
        var source = new RecordingSource(Oracle.PathOf("boundary.set")) { Annotations = boundaries };
        Assert.Equal([0.25, 0.5], Read(source).Header.BreakSeconds);
    }

    [Theory]
    [InlineData("epochs.set")]
    [InlineData("epochs-apart.set")]
    public void Eeglab_epochs_are_stretches_with_gaps_between_them(string name)
    {
        using var folder = new TempFolder();
        File.Copy(Oracle.PathOf(name), folder[name]);
        float[] bySample = [.. Enumerable.Range(0, 900).Select(i => (float)Samples[i % 3][i / 3])];
        File.WriteAllBytes(folder["epochs-apart.fdt"], MemoryMarshal.AsBytes(bySample.AsSpan()));

        var (header, samples) = Read(folder[name]);
        AssertSamples(samples);
        Assert.Equal([0.5, 1], header.BreakSeconds);
        Assert.Equal([new(0.1, 0, "go"), new(1.2, 0, "stop")], header.Annotations);
    }

    [Fact]
    public void Fieldtrip_trials_have_gaps_between_them_and_their_codes_at_time_zero()
    {
        var (header, samples) = Read(Oracle.PathOf("trials.mat"));
        AssertSamples(samples);
        Assert.Equal(200, header.RateHz);
        Assert.Equal([0.5, 0.8], header.BreakSeconds);
        Assert.Equal([new(0.1, 0, "7"), new(0.6, 0, "8"), new(0.9, 0, "7")], header.Annotations);
    }

    [Fact]
    public void Fieldtrip_events_move_with_their_trials_and_those_between_trials_go() =>
        Assert.Equal(
            [new(0.1, 0, "5"), new(0.85, 0, "response")],
            Read(Oracle.PathOf("trials-events.mat")).Header.Annotations
        );

    [Theory]
    [InlineData("trials.mat", 100, 1)]
    [InlineData("trials-events.mat", 200, 0.5)]
    [InlineData("time-vector.mat", 100, 2)]
    public void A_given_rate_overrules_times_but_not_a_stated_rate(string name, double rateHz, double firstGap)
    {
        var (header, _) = Read(Oracle.PathOf(name), 100);
        Assert.Equal((rateHz, firstGap), (header.RateHz, header.BreakSeconds[0]));
        Assert.Contains("100 Hz", Assert.Single(header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_vector_of_times_gives_the_rate_and_the_gaps()
    {
        var (header, samples) = Read(Oracle.PathOf("time-vector.mat"));
        AssertSamples(samples);
        Assert.Equal((200, 1), (header.RateHz, Assert.Single(header.BreakSeconds)));
    }

    [Theory]
    [InlineData("more-formats/fieldtrip/epoched_v7.mat", 125, 400, 24, 2)]
    [InlineData("more-formats/fieldtrip/old_version.mat", 153, 1200, 150, 2)]
    [InlineData("formats/eeglab/test_epochs_onefile.set", 2, 50, 32, 3)]
    public void Other_peoples_trials_are_read(string file, int channels, double rateHz, long samples, int gaps)
    {
        var (header, _) = Read(TestEnvironment.Data(file));
        Assert.Equal(
            (channels, rateHz, samples, gaps),
            (header.Channels.Count, header.RateHz, header.Samples, header.BreakSeconds.Count)
        );
    }

    [Theory]
    [InlineData(0, "empty")]
    [InlineData(100, "truncated")]
    [InlineData(900, "truncated")]
    public void A_cut_file_is_named_with_its_cause(int bytes, string cause)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["cut.mat"], File.ReadAllBytes(Oracle.PathOf("int16.mat"))[..bytes]);
        Assert.Contains(cause, Refusal(folder["cut.mat"], 200), StringComparison.Ordinal);
    }
}
