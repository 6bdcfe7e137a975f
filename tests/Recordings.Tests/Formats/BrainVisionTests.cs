using System.Globalization;
using System.Text;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Recordings.Synthetic;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class BrainVisionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public BrainVisionTests() => BrainVisionWriter.Write(Header, Made(), [new Annotation(1, 0.5, "go, now")]);

    private string Header => _folder["s1.vhdr"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Renamed_files_are_read_from_the_sibling_with_a_warning()
    {
        foreach (var extension in (string[])["vhdr", "eeg", "vmrk"])
            File.Move(_folder[$"s1.{extension}"], _folder[$"new.{extension.ToUpperInvariant()}"]);
        var (header, samples) = Read(_folder["new.VHDR"]);
        AssertSamples(samples);
        Assert.Contains(header.Warnings, warning => warning.Contains("s1.eeg", StringComparison.Ordinal));
        Assert.Equal(new Annotation(1, 0.5, "Comment/go, now"), header.Annotations[1]);
    }

    [Fact]
    public void A_missing_marker_file_is_named_and_a_dat_file_reads()
    {
        File.Delete(_folder["s1.vmrk"]);
        File.Move(_folder["s1.eeg"], _folder["s1.dat"]);
        Edit(Header, text => text.Swap("s1.eeg", "s1.dat"));
        AssertSamples(Read(Header).Samples);
        Assert.Contains("s1.vmrk", Assert.Single(Read(Header).Header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_data_file_is_named()
    {
        File.Delete(_folder["s1.eeg"]);
        Assert.Contains("s1.eeg is missing", Refusal(Header), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("latin1")]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_header_reads_the_same_however_it_was_saved(string encoding)
    {
        var text =
            File.ReadAllText(Header).Swap("\r\n", "\r\n\r\n")
            + "[Comment]\nA m p l i f i e r = 5\nNumberOfChannels=9\n[Channel Infos]\nCh1=Wrong,,5\n";
        File.WriteAllText(Header, text, Encoding.GetEncoding(encoding));
        AssertSamples(Read(Header).Samples);
        Assert.All(Read(Header).Header.Channels.Zip(Labels), pair =>
            Assert.Equal((pair.Second, true), (pair.First.Label, pair.First.InMicrovolts))
        );
    }

    [Theory]
    [InlineData(",,1,nV", 1e-3)]
    [InlineData(",,0.5,mV", 500)]
    [InlineData(",,0,5,mV", 500)]
    [InlineData(",,1,V", 1e6)]
    [InlineData(",,,", 1)]
    public void Units_become_microvolts(string fields, double gain)
    {
        Edit(Header, text => text.Swap(",,1,µV", fields));
        AssertSamples(Read(Header).Samples, gain);
    }

    [Theory]
    [InlineData("INT_16", true)]
    [InlineData("INT_32", false)]
    public void Integers_read_in_either_orientation(string format, bool vectorised)
    {
        var values = vectorised
            ? Samples.SelectMany(channel => channel)
            : Enumerable.Range(0, 300).SelectMany(time => Samples.Select(channel => channel[time]));
        File.WriteAllBytes(
            _folder["s1.eeg"],
            [.. values.SelectMany(value => BitConverter.GetBytes((int)-value)[..(format == "INT_16" ? 2 : 4)])]
        );
        Edit(Header, text =>
            text.Swap("IEEE_FLOAT_32", format).Swap("MULTIPLEXED", vectorised ? "VECTORIZED" : "MULTIPLEXED")
        );
        AssertSamples(Read(Header).Samples, -1);
    }

    [Theory]
    [InlineData(false, " ", ",", "DecimalSymbol=,\nSkipLines=1")]
    [InlineData(false, "\t", ",", "")]
    [InlineData(false, ",", ".", "SkipLines=1")]
    [InlineData(false, ", ", ".", "DecimalSymbol=.")]
    [InlineData(true, " ", ".", "SkipColumns=1")]
    [InlineData(true, ",", ".", "")]
    public void Text_data_gives_the_samples_of_the_binary_export(
        bool vectorised,
        string separator,
        string point,
        string keys
    )
    {
        string Line(IEnumerable<double> values) =>
            string.Join(
                separator,
                values.Select(value =>
                    (value / 4)
                        .ToString("F2", CultureInfo.InvariantCulture)
                        .Replace(".", point, StringComparison.Ordinal)
                )
            );
        var lines = vectorised
            ? Samples.Select((channel, index) => Labels[index] + separator + Line(channel))
            : Enumerable
                .Range(0, 300)
                .Select(time => Line(Samples.Select(channel => channel[time])))
                .Prepend(string.Join(separator, Labels));
        File.WriteAllText(_folder["s1.eeg"], string.Join("\r\n", lines));
        Edit(Header, text =>
            text.Swap("=BINARY", "=ASCII").Swap("MULTIPLEXED", vectorised ? "VECTORIZED" : "MULTIPLEXED")
            + $"[ASCII Infos]\n{keys}\n"
        );
        AssertSamples(Read(Header).Samples, 0.25);
    }

    [Fact]
    public void A_new_segment_marker_is_a_gap()
    {
        File.AppendAllText(_folder["s1.vmrk"], "Mk3=New Segment,,151,1,0,20200101120000000000\n");
        Assert.Equal([1.5], Read(Header).Header.BreakSeconds);
    }

    [Theory]
    [InlineData("MARKERBASED", "MULTIPLEXED")]
    [InlineData("FIXTIME", "VECTORIZED")]
    public void Segments_are_stretches_though_no_marker_says_so(string type, string orientation)
    {
        var values = orientation == "VECTORIZED" ? Vectorised(0, 300) : Multiplexed(0, 300);
        File.WriteAllBytes(_folder["s1.eeg"], [.. values.SelectMany(value => BitConverter.GetBytes((float)value))]);
        Edit(Header, text =>
            text.Swap("MULTIPLEXED", $"{orientation}\nSegmentationType={type}\nSegmentDataPoints=100")
        );
        AssertSamples(Read(Header).Samples);
        Assert.Equal([1, 2], Read(Header).Header.BreakSeconds);

        File.AppendAllText(_folder["s1.vmrk"], "Mk3=New Segment,,101,1,0\n");
        Assert.Equal([1, 2], Read(Header).Header.BreakSeconds);
    }

    [Fact]
    public void Segments_that_nothing_places_get_a_warning()
    {
        Edit(Header, text => text.Swap("MULTIPLEXED", "MULTIPLEXED\nSegmentationType=MARKERBASED"));
        Assert.Contains("segmented", Assert.Single(Read(Header).Header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sidecars_boundary_is_a_gap()
    {
        var source = new RecordingSource(Header) { Annotations = [new(0.5, 0, "go"), new(2, 0, "boundary")] };
        Assert.Equal([2], Read(source).Header.BreakSeconds);
    }

    [Fact]
    public void Limits_are_refused_before_anything_is_allocated()
    {
        Edit(Header, text => text.Swap("NumberOfChannels=3", "NumberOfChannels=2000000000"));
        Assert.Contains("limit is 1024", Refusal(Header), StringComparison.Ordinal);
        File.AppendAllText(Header, new string(';', ReaderLimits.HeaderBytes));
        Assert.Contains("limit", Refusal(Header), StringComparison.Ordinal);
    }
}
