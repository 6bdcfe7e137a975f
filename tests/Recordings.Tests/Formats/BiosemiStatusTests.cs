using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class BiosemiStatusTests : IDisposable
{
    private const int Resumed = 1 << 16;
    private const int CmsInRange = 1 << 20;
    private const int SecondModel = 1 << 23;

    /// <summary>Longer than the block in which the channel is read.</summary>
    private const int Length = 70_000;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>A file at 100 Hz whose Status channel has further bits set in some spans.</summary>
    private RecordingHeader Header(int idle, (int Min, int Max)? physical, params (Range Span, int Bits)[] spans)
    {
        var status = Enumerable.Repeat(idle, Length).ToArray();
        foreach (var (span, bits) in spans)
        foreach (ref var sample in status.AsSpan(span))
            sample |= bits;
        var eeg = new MadeSignal("Fz", 100, [.. Enumerable.Range(1, Length)]);
        return Read(MadeEdf.Write(_folder["s1.bdf"], eeg, new MadeSignal("Status", 100, status, physical))).Header;
    }

    [Theory]
    [InlineData(CmsInRange)]
    [InlineData(CmsInRange | SecondModel)]
    [InlineData(CmsInRange | 0xFF00)]
    public void Trigger_bits_are_markers_and_a_resumption_is_a_gap(int idle)
    {
        var header = Header(
            idle,
            null,
            (..100, Resumed),
            (200..225, 1),
            (225..250, 2),
            (65_500..65_600, 130),
            (65_550..65_650, Resumed)
        );
        Assert.Equal([new(2, 0.25, "1"), new(2.25, 0.25, "2"), new Annotation(655, 1, "130")], header.Annotations);
        Assert.Equal([655.5], header.BreakSeconds);
    }

    [Fact]
    public void All_sixteen_inputs_count_whatever_range_the_header_gives() =>
        Assert.Equal("40000", Assert.Single(Header(0, (-3276, 3276), (5..9, 40_000)).Annotations).Text);

    [Fact]
    public void A_channel_that_never_changes_marks_nothing()
    {
        var header = Header(Resumed | 255, null);
        Assert.Empty(header.Annotations);
        Assert.Empty(header.BreakSeconds);
    }

    [Fact]
    public void Codes_that_another_program_stretched_over_all_bits_make_no_gaps()
    {
        var header = Header(SecondModel, (0, 255), (200..225, 0x010101), (300..325, 0x030303));
        Assert.Equal(["1", "3"], header.Annotations.Select(note => note.Text));
        Assert.Empty(header.BreakSeconds);
    }
}
