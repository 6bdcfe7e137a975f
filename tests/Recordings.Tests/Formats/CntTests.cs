using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class CntTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private string Save(byte[] bytes)
    {
        File.WriteAllBytes(_folder["s1.cnt"], bytes);
        return _folder["s1.cnt"];
    }

    [Theory]
    [InlineData(2, 300)]
    [InlineData(4, 300)]
    [InlineData(2, 0)]
    [InlineData(4, 0)]
    [InlineData(4, -732)]
    public void The_width_of_a_sample_is_found_with_or_without_a_stated_length(int sampleBytes, int claimed)
    {
        var (header, samples) = Read(Save(new MadeCnt(sampleBytes) { ClaimedSamples = claimed }.Bytes()));
        AssertSamples(samples, MadeCnt.Gain);
        Assert.Equal([false, true, false], header.Channels.Select(channel => channel.MarkedBad));
        Assert.Empty(header.Warnings);
    }

    [Fact]
    public void A_width_that_nothing_shows_is_not_guessed()
    {
        var bytes = new MadeCnt(2).Bytes();
        bytes.AsSpan(1125, 1800).Clear();
        Assert.Contains("16 or 32 bits", Refusal(Save(bytes)), StringComparison.Ordinal);
    }

    [Fact]
    public void Channels_that_are_stored_in_blocks_are_joined() =>
        AssertSamples(Read(Save(new MadeCnt(2) { BlockSamples = 20 }.Bytes())).Samples, MadeCnt.Gain);

    [Theory]
    [InlineData(2, 1)]
    [InlineData(4, 2)]
    [InlineData(4, 3)]
    public void Events_give_markers_rejected_spans_and_gaps(int sampleBytes, byte tableType)
    {
        var made = new MadeCnt(sampleBytes)
        {
            TableType = tableType,
            Events = [(7, 0, 26), (0, 0x02, 51), (0, 0xC0, 101), (0, 0xD0, 150), (0, 0xE0, 200)],
        };
        var header = Read(Save(made.Bytes())).Header;
        Assert.Equal(
            [
                new(0.25, 0, "7"),
                new(0.5, 0, "Response 2"),
                new(1, 0.5, "BAD rejected"),
                new Annotation(2, 0, "boundary"),
            ],
            header.Annotations
        );
        Assert.Equal([2], header.BreakSeconds);
    }

    [Fact]
    public void What_follows_the_stated_length_is_not_signal()
    {
        var header = Read(Save(new MadeCnt(4) { ClaimedSamples = 280 }.Bytes())).Header;
        Assert.Equal(280, header.Samples);
        Assert.Single(header.Warnings);
    }

    [Fact]
    public void A_file_that_ends_before_its_events_is_read_with_a_warning()
    {
        var header = Read(Save(new MadeCnt(4) { ClaimedSamples = 300 }.Bytes()[..(1125 + 12 * 150)])).Header;
        Assert.Equal(150, header.Samples);
        Assert.Contains("event table", Assert.Single(header.Warnings), StringComparison.Ordinal);
    }
}
