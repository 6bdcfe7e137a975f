using static AdhdEeg.Recordings.Tests.Formats.MadeFif;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class FifTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private string Save(byte[] bytes, string name = "s_raw.fif")
    {
        File.WriteAllBytes(_folder[name], bytes);
        return _folder[name];
    }

    [Theory]
    [InlineData(Short)]
    [InlineData(PackedShort)]
    [InlineData(Int)]
    [InlineData(Float)]
    [InlineData(MadeFif.Double)]
    public void Numbers_of_any_type_are_scaled_by_range_and_calibration(int type)
    {
        var (header, samples) = Read(Save(Raw(Buffer(0, type), Buffer(100), Buffer(200, type))));
        AssertSamples(samples, Gain);
        Assert.Equal(100, header.RateHz);
        Assert.Equal(Labels, header.Channels.Select(channel => channel.Electrode));
        Assert.Empty(header.BreakSeconds);
    }

    [Fact]
    public void Any_channels_and_span_can_be_read_across_buffers()
    {
        using var recording = RecordingFiles.Open(new RecordingSource(Save(Plain)), DataRoots.Anywhere);
        var read = new double[2 * 120];
        recording.Read([2, 0], 90, 120, read);
        Assert.Equal([.. Samples[2][90..210], .. Samples[0][90..210]], read.Select(sample => sample / Gain));
    }

    [Fact]
    public void Skips_are_gaps_and_markers_count_from_the_first_sample()
    {
        var data = Block(
            102,
            Number(208, 500),
            Number(301, 1),
            Buffer(0),
            Number(301, 4),
            Buffer(100),
            Number(303, 50),
            Buffer(200)
        );
        var notes = Annotations([6.5, 8, 11.25, 12.75], [6.75, 8, 11.25, 12.75], "eyes{COLON} open:paused:BAD:last");
        var (header, samples) = Read(Save(Measurement(Info(), notes, data)));
        AssertSamples(samples, Gain);
        Assert.Equal([1, 2], header.BreakSeconds);
        Assert.Equal(
            [new(0.5, 0.25, "eyes: open"), new(1, 0, "paused"), new(1.25, 0, "BAD"), new Annotation(2.25, 0, "last")],
            header.Annotations
        );
    }

    [Fact]
    public void The_seam_of_joined_recordings_is_a_gap()
    {
        var notes = Annotations([1.1], [1.1], "EDGE boundary");
        var path = Save(Measurement(Info(), notes, Block(102, Buffer(0), Buffer(100))));
        Assert.Equal([1.1], Read(path).Header.BreakSeconds);
    }

    [Fact]
    public void Only_eeg_channels_are_on_the_scalp()
    {
        var channels = Read(Save(Measurement(Info(kinds: [1, 3, 202]), Block(102, Buffer(0))))).Header.Channels;
        Assert.Equal(
            [(ChannelKind.Other, false), (ChannelKind.Trigger, false), (ChannelKind.Eog, true)],
            channels.Select(channel => (channel.Kind, channel.InMicrovolts))
        );
    }

    [Fact]
    public void Long_names_and_bad_channels_are_read_and_a_projectors_names_are_not()
    {
        string[] names = ["Fz", "A name of more than fifteen letters", "Pz"];
        var details = names.Select(name => Block(113, Text(258, name)));
        var info = Info(
            null,
            [Block(359, Text(3507, "Cz:Pz")), Block(314, Number(200, 1), Text(3507, "Fz")), .. details]
        );
        var channels = Read(Save(Measurement(info, Block(102, Buffer(0))))).Header.Channels;
        Assert.Equal(names.Zip([false, true, true]), channels.Select(channel => (channel.Label, channel.MarkedBad)));
    }

    [Fact]
    public void Epochs_are_stretches_and_have_no_range()
    {
        var (header, samples) = Read(Save(Epochs(), "s-epo.fif"));
        AssertSamples(samples, 2 * Gain);
        Assert.Equal([1, 2], header.BreakSeconds);
    }

    [Fact]
    public void The_parts_of_a_split_file_are_one_recording_with_one_hash()
    {
        var first = Save(Raw(Buffer(0), NextPart("/elsewhere/s_raw-1.fif")));
        var second = Save(Raw(PreviousPart("s_raw.fif"), Number(208, 100), Buffer(100), Buffer(200)), "s_raw-1.fif");
        AssertSamples(Read(first).Samples, Gain);
        Assert.Empty(Read(first).Header.BreakSeconds);
        Assert.Contains("Name the first part", Refusal(second), StringComparison.Ordinal);

        var hash = Hash(first);
        Save(Raw(PreviousPart("s_raw.fif"), Buffer(100)), "s_raw-1.fif");
        Assert.NotEqual(hash, Hash(first));
        File.Delete(second);
        Assert.Contains("s_raw-1.fif is missing", Refusal(first), StringComparison.Ordinal);
    }

    [Fact]
    public void Packed_parts_are_followed_too()
    {
        var first = Save(Packed(Raw(Buffer(0), NextPart("s_raw.fif-1.gz"))), "s_raw.fif.gz");
        Save(Packed(Raw(PreviousPart("s_raw.fif.gz"), Buffer(100), Buffer(200))), "s_raw.fif-1.gz");
        AssertSamples(Read(first).Samples, Gain);
    }

    [Fact]
    public void A_file_that_ends_early_gives_its_whole_buffers_with_a_warning()
    {
        var (header, _) = Read(Save(Plain[..^100]));
        Assert.Equal(200, header.Samples);
        Assert.Contains("ends early", Assert.Single(header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_no_recording_says_what_it_is()
    {
        Assert.Contains("average", Refusal(Save(Measurement(Info(), Block(104)))), StringComparison.Ordinal);
        Assert.Contains("no recording", Refusal(Save(Measurement(Block(374)))), StringComparison.Ordinal);
        Assert.Contains("complex", Refusal(Save(Raw(Buffer(0, type: 20)))), StringComparison.Ordinal);
        Assert.Contains("not a FIF", Refusal(Save(new byte[100])), StringComparison.Ordinal);
    }

    [Fact]
    public void Circles_of_tags_or_parts_are_refused()
    {
        Assert.Contains("circle", Refusal(Save(Raw(BigEndian.Ints(108, 0, 0, 36)))), StringComparison.Ordinal);
        Assert.Contains("circle", Refusal(Save(Raw(Buffer(0), NextPart("s_raw.fif")))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("s_raw.fif", true)]
    [InlineData("child-1.FIF", true)]
    [InlineData("eve.fif", true)]
    [InlineData("s-epo.fif.gz", true)]
    [InlineData("sub-1_split-01_eeg.fif", true)]
    [InlineData("sub-1_split-02_eeg.fif", false)]
    [InlineData("sub-1_split-10_eeg.fif", false)]
    [InlineData("s_raw-1.fif", false)]
    [InlineData("s_raw.fif-1.gz", false)]
    [InlineData("s-ica.fif", false)]
    [InlineData("s_ave.fif.gz", false)]
    public void Names_show_what_is_a_recording(string name, bool isRecording) =>
        Assert.Equal(isRecording, RecordingFiles.IsRecording(name));
}
