using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class EgiRawTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private string Save(byte[] bytes)
    {
        File.WriteAllBytes(_folder["s1.raw"], bytes);
        return _folder["s1.raw"];
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    public void Events_are_markers_and_not_channels(int version)
    {
        var (header, samples) = Read(Save(MadeEgiRaw.Bytes(version)));
        AssertSamples(samples);
        Assert.Equal(["E1", "E2", "E3"], header.Channels.Select(channel => channel.Label));
        Assert.Equal([new(0.5, 0.1, "eyec"), new Annotation(2, 0.01, "epoc")], header.Annotations);
        Assert.Equal([2], header.BreakSeconds);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(7)]
    public void Segments_are_stretches_that_are_marked_with_their_category(int version)
    {
        var (header, samples) = Read(Save(MadeEgiRaw.Bytes(version)));
        AssertSamples(samples);
        Assert.Equal([1, 2], header.BreakSeconds);
        Assert.Equal(["open", "eyec", "closed", "open", "epoc"], header.Annotations.Select(note => note.Text));
    }

    [Fact]
    public void The_range_is_spread_over_the_converters_bits() =>
        AssertSamples(Read(Save(MadeEgiRaw.Bytes(2, bits: 12, range: 1024))).Samples, 0.25);

    [Fact]
    public void A_file_that_ends_early_gives_its_whole_samples_with_a_warning()
    {
        var header = Read(Save(MadeEgiRaw.Bytes(2)[..^15])).Header;
        Assert.Equal(298, header.Samples);
        Assert.Contains("ends early", Assert.Single(header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_systems_raw_file_is_refused() =>
        Assert.Contains("not in EGI's", Refusal(Save([.. "Some other raw data"u8])), StringComparison.Ordinal);
}
