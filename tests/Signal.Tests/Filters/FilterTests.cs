using System.Text.Json.Nodes;
using AdhdEeg.Signal.Filters;

namespace AdhdEeg.Signal.Tests.Filters;

public class FilterTests
{
    private static readonly JsonNode Expected = Oracle.Load("filters");

    [Fact]
    public void Notch_and_band_pass_match_scipy_in_every_lane()
    {
        var raw = Expected["raw"].Doubles();
        double[] channels = [.. Enumerable.Repeat(raw, 5).SelectMany(channel => channel)];
        new ZeroPhaseFilter(Notch.Design(50, 30, 128), Butterworth.BandPass(4, 0.6, 48, 128)).Apply(
            channels,
            raw.Length
        );
        Assert.All(channels.Chunk(raw.Length), channel => Oracle.Close(Expected["filtered"].Doubles(), channel, 1e-6));
    }

    [Theory]
    [InlineData(1000, 256, "32/125")]
    [InlineData(2500, 256, "64/625")]
    [InlineData(128, 256, "2/1")]
    public void Resampling_matches_scipy(double fromHz, double toHz, string ratio) =>
        Oracle.Close(
            Expected["resampled"]![ratio].Doubles(),
            new Resampler(RateRatio.Between(fromHz, toHz)).Resample(Expected["raw"].Doubles()),
            1e-6
        );
}
