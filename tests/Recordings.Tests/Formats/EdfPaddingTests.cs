using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class EdfPaddingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>Thirty seconds around <paramref name="offset"/>, of which all after some samples are padding.</summary>
    private static MadeSignal Padded(string label, int samples, int offset = 5000, int padding = 0, int rateHz = 100)
    {
        int At(int time) => time < samples ? offset + 2 * (time % 10) - 9 : padding;
        return new MadeSignal(label, rateHz, [.. Enumerable.Range(0, 30 * rateHz).Select(At)]);
    }

    private RecordingHeader Header(params MadeSignal[] signals) =>
        Read(MadeEdf.Write(_folder["s1.edf"], signals)).Header;

    [Theory]
    [InlineData("s1.edf", 2937, 5000)]
    [InlineData("s1.edf", 2999, 5000)]
    [InlineData("s1.edf", 2937, 0)]
    [InlineData("s1.bdf", 1200, -70000)]
    public void Zeros_at_the_end_are_dropped_with_a_warning(string name, int length, int offset)
    {
        MadeSignal[] signals = [Padded("Fz", length, offset), Padded("Cz", length, offset)];
        var (header, samples) = Read(MadeEdf.Write(_folder[name], signals));
        Assert.Equal(signals[0].Stored[..length].Select(stored => (double)stored), samples[0]);
        Assert.Contains("padding", Assert.Single(header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Zero_microvolts_are_padding_whatever_number_stands_for_them()
    {
        MadeSignal Signal(string label) => Padded(label, 2950, padding: -32668) with { Physical = (-100, 65435) };
        Assert.Equal(2950, Header(Signal("Fz"), Signal("Cz")).Samples);
    }

    [Fact]
    public void Slow_dead_and_trigger_channels_are_cut_with_the_others()
    {
        var header = Header(
            Padded("Fz", 2950),
            Padded("Cz", 2950),
            Padded("Pz", 0, padding: 77),
            Padded("SpO2", 30, rateHz: 1),
            Padded("Resp", 295, rateHz: 10),
            Padded("Trigger", 3000)
        );
        Assert.Equal([2950, 2950, 2950, 30, 295, 2950], header.Channels.Select(channel => channel.Samples));
    }

    [Fact]
    public void A_lone_channel_is_cut_only_where_its_zeros_are_a_jump()
    {
        Assert.Equal(2950, Header(Padded("Fz", 2950)).Samples);
        Assert.Equal(3000, Header(Padded("Fz", 2950, offset: 0)).Samples);
    }

    [Fact]
    public void Nothing_is_dropped_while_a_channel_moves_or_where_none_ever_does()
    {
        Assert.Equal(3000, Header(Padded("Fz", 2000), Padded("Cz", 2000), Padded("Pz", 3000)).Samples);
        Assert.Equal(3000, Header(Padded("Fz", 2999, offset: 0), Padded("Cz", 2999, offset: 0)).Samples);
        Assert.Equal(3000, Header(Padded("Fz", 0), Padded("Cz", 0)).Samples);
    }
}
