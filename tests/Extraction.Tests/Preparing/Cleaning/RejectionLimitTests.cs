using AdhdEeg.Studies.Settings;
using static AdhdEeg.Extraction.Tests.Preparing.Prepared;

namespace AdhdEeg.Extraction.Tests.Preparing.Cleaning;

public class RejectionLimitTests
{
    private static readonly PrepareSettings Automatic = new() { AutoReject = true };

    [Theory]
    [InlineData(1)]
    [InlineData(1e-6)]
    public void The_segments_with_a_movement_go_in_any_unit(double unit)
    {
        static double Movement(double time) => (int)time is 12 or 37 or 52 ? 80 * Math.Sin(Math.Tau * 3 * time) : 0;
        using var recording = Made((channel, time) => unit * (Waves(channel, time) + Movement(time)));

        var prepared = Prepare(recording, Automatic);

        Assert.Equal([0, 5, 15, 20, 25, 30, 40, 45, 55], prepared.Starts);
        Assert.Equal(3, prepared.Summary.Rejected);
        Assert.InRange(prepared.Summary.RejectionLimit!.Value / unit, 40, 160);
    }

    [Fact]
    public void A_clean_recording_loses_nothing()
    {
        using var recording = new MadeHead(seed: 1).Record();

        var summary = Prepare(recording, Automatic).Summary;

        Assert.Equal((0, null), (summary.Rejected, summary.RejectionLimit));
    }

    [Theory]
    [InlineData(15, 0)]
    [InlineData(25, 0)]
    [InlineData(25, 0.02)]
    public void A_spell_without_signal_goes_and_the_signal_stays(int silentSeconds, double gain)
    {
        using var recording = Made((channel, time) => Waves(channel, time) * (time < silentSeconds ? gain : 1));

        var prepared = Prepare(recording, Automatic);

        Assert.Equal(silentSeconds, prepared.Starts[0]);
        Assert.Equal(silentSeconds / 5, prepared.Summary.Rejected);
    }

    [Fact]
    public void A_given_limit_holds_too()
    {
        using var recording = Made((channel, time) => Waves(channel, time) * (time is > 21 and < 24 ? 1.3 : 1));

        Assert.Equal(0, Prepare(recording, Automatic).Summary.Rejected);
        Assert.Equal(1, Prepare(recording, Automatic with { RejectMicrovolts = 48 }).Summary.Rejected);
    }

    private static MadeRecording Made(Func<int, double, double> sample) => new("Fz Cz", 128, 60, sample);

    private static double Waves(int channel, double time) =>
        10 * Math.Sin(Math.Tau * (9.1 + channel) * time) + 10 * Math.Sin(Math.Tau * 17.3 * time);
}
