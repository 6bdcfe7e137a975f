using System.IO.Compression;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class MffTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public MffTests() => MadeMff.Write(Mff);

    private string Mff => _folder["cohort/s1.mff"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Blocks_are_joined_calibrated_and_named_by_the_net()
    {
        var (header, samples) = Read(Mff + "/");
        AssertSamples(samples, 2);
        Assert.Equal(["E1", "E2", "VREF"], header.Channels.Select(channel => channel.Label));
        Assert.True(RecordingFiles.IsRecording("s1.mff"));
    }

    [Theory]
    [InlineData(1_000_000)]
    [InlineData(1_000_000_000)]
    public void A_pause_is_a_gap_and_later_events_move_with_it(long second)
    {
        MadeMff.Write(Mff, second);
        var header = Read(Mff).Header;
        Assert.Equal([2], header.BreakSeconds);
        Assert.Equal([new(0.5, 0.25, "eyeo"), new Annotation(2.25, 0, "eyec")], header.Annotations);
    }

    [Fact]
    public void A_folder_in_an_archive_reads_and_hashes_as_on_disk()
    {
        ZipFile.CreateFromDirectory(_folder["cohort"], _folder["cohort.zip"]);
        var packed = new RecordingSource(_folder["cohort.zip"]) { Entry = "s1.mff" };
        AssertSamples(Read(packed).Samples, 2);
        Assert.Equal(Read(Mff).Header.Annotations, Read(packed).Header.Annotations);
        Assert.Equal(Hash(Mff), RecordingFiles.Hash(packed, DataRoots.Anywhere));
    }

    [Fact]
    public void The_hash_covers_events_and_not_the_childs_name()
    {
        var hash = Hash(Mff);
        MadeMff.WriteXml(Mff, "subject.xml", "<name>A child</name>");
        Assert.Equal(hash, Hash(Mff));
        Edit(Path.Join(Mff, "Events_ECI.xml"), text => text.Swap("eyec", "rest"));
        Assert.NotEqual(hash, Hash(Mff));
    }

    [Theory]
    [InlineData(300)]
    [InlineData(299)]
    public void Physiological_channels_follow_the_net_even_if_a_sample_short(int length)
    {
        MadeMff.AddPhysiology(Mff, length);
        var (header, samples) = Read(Mff);
        Assert.Equal([ChannelKind.Ecg, ChannelKind.Other], header.Channels.Skip(3).Select(channel => channel.Kind));
        Assert.Equal(Samples[0][..length].Select(sample => 1000 * sample), samples[3][..length]);
        Assert.Equal(Samples[1][length - 1], samples[4][299]);
    }

    [Fact]
    public void Physiological_channels_of_another_length_are_left_out_with_a_warning()
    {
        MadeMff.AddPhysiology(Mff, 100);
        AssertSamples(Read(Mff).Samples, 2);
        Assert.Contains("left out", Assert.Single(Read(Mff).Header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_rejected_segment_is_marked_bad_and_an_average_is_refused()
    {
        const string Times = "<beginTime>12000000</beginTime><endTime>13000000</endTime>";
        MadeMff.WriteXml(Mff, "categories.xml", $"<seg status=\"bad\">{Times}</seg>");
        Assert.Contains(new Annotation(2, 1, "BAD segment"), Read(Mff).Header.Annotations);
        MadeMff.WriteXml(Mff, "categories.xml", $"<seg><name>Average</name>{Times}</seg>");
        Assert.Contains("average", Refusal(Mff), StringComparison.Ordinal);
    }

    [Fact]
    public void An_older_net_gets_a_warning()
    {
        const string Older = "<EEG><sensorLayoutName>Geodesic Sensor Net 128 2.1</sensorLayoutName></EEG>";
        Edit(Path.Join(Mff, "info1.xml"), text => text.Swap("<EEG/>", Older));
        Assert.Contains("cohort.channels", Assert.Single(Read(Mff).Header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Events_that_miss_the_recording_get_a_warning()
    {
        Edit(Path.Join(Mff, "info.xml"), text => text.Swap("2021", "1000"));
        Assert.Contains("recordTime", Assert.Single(Read(Mff).Header.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("info.xml")]
    [InlineData("info1.xml")]
    [InlineData("signal1.bin")]
    public void A_missing_file_is_named(string name)
    {
        File.Delete(Path.Join(Mff, name));
        Assert.Contains(name, Refusal(Mff), StringComparison.Ordinal);
    }

    [Fact]
    public void Xml_that_declares_entities_or_nests_too_deeply_is_refused()
    {
        File.WriteAllText(Path.Join(Mff, "epochs.xml"), "<!DOCTYPE a [<!ENTITY b \"c\">]><a>&b;</a>");
        Assert.Contains("XML", Refusal(Mff), StringComparison.Ordinal);
        File.WriteAllText(Path.Join(Mff, "epochs.xml"), string.Concat(Enumerable.Repeat("<a>", 100_000)));
        Assert.Contains("limit", Refusal(Mff), StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_outside_the_data_roots_is_not_read()
    {
        var roots = DataRoots.Under([_folder["elsewhere"]]);
        var error = Assert.Throws<InputException>(() => RecordingFiles.Open(new RecordingSource(Mff), roots));
        Assert.Contains("outside the data roots", error.Cause, StringComparison.Ordinal);
    }
}
