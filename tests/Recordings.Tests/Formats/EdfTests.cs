using System.Text;
using AdhdEeg.Recordings.Synthetic;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class EdfTests : IDisposable
{
    // Where fields start in a header of three signals.
    private const int Reserved = 192;
    private const int Records = 236;
    private const int Duration = 244;
    private const int Label = 256;
    private const int PhysicalMin = 256 + 3 * 104;
    private const int PhysicalMax = 256 + 3 * 112;
    private const int DigitalMin = 256 + 3 * 120;

    private readonly TempFolder _folder = new();

    public EdfTests() => EdfWriter.Write(Edf, Made());

    private string Edf => _folder["s1.edf"];

    public void Dispose() => _folder.Dispose();

    private void Patch(int at, string text, int width = 8, char padding = ' ')
    {
        using var file = File.OpenWrite(Edf);
        file.Position = at;
        file.Write(Encoding.Latin1.GetBytes(text.PadRight(width, padding)));
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("99999999")]
    public void A_wrong_record_count_gives_way_to_the_files_size(string count)
    {
        Patch(Records, count);
        AssertSamples(Read(Edf).Samples);
        Assert.Contains("size gives 3", Assert.Single(Read(Edf).Header.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.5", 0.5)]
    [InlineData("30", 30)]
    [InlineData("1,137", 1.137)]
    public void The_rate_is_samples_over_duration(string text, double seconds)
    {
        Patch(Duration, text);
        Assert.Equal(100 / seconds, Read(Edf).Header.RateHz, 1e-9);
    }

    [Fact]
    public void A_dummy_channel_and_a_duplicate_label_leave_the_others_readable()
    {
        Patch(Label + 16, "-", 16);
        Patch(DigitalMin + 8, "32767");
        Patch(Label + 32, "Fz", 16);
        var (header, samples) = Read(Edf);
        Oracle.Close(Samples[0], samples[0], 1e-9);
        Assert.Equal(
            [ChannelKind.Eeg, ChannelKind.Other, ChannelKind.Other],
            header.Channels.Select(channel => channel.Kind)
        );
        Assert.Equal(2, header.Warnings.Count);
    }

    [Fact]
    public void A_minimum_above_the_maximum_inverts_the_gain()
    {
        for (var signal = 0; signal < 3; signal++)
        {
            Patch(PhysicalMin + 8 * signal, "3276,8");
            Patch(PhysicalMax + 8 * signal, "-3276,7");
        }

        AssertSamples(Read(Edf).Samples, -1);
    }

    [Fact]
    public void A_jump_of_the_clock_is_a_gap_and_later_annotations_move_with_it()
    {
        Patch(Reserved, "EDF+D");
        Patch(Label + 32, "EDF Annotations", 16);
        string[] lists =
        [
            "+0.25\u0014\u0014\0",
            "+1.25\u0014\u0014\0",
            "+60\u0014\u0014\0+60.5\u00150.25\u0014BAD blink\u0014\0",
        ];
        for (var record = 0; record < 3; record++)
            Patch(1024 + 600 * record + 400, lists[record], 200, '\0');
        var header = Read(Edf).Header;
        Assert.Equal([2], header.BreakSeconds);
        Assert.Equal([new Annotation(2.5, 0.25, "BAD blink")], header.Annotations);
    }
}
