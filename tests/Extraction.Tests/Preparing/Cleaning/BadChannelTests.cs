using AdhdEeg.Studies.Settings;
using MathNet.Numerics.Statistics;
using static AdhdEeg.Extraction.Tests.Preparing.Prepared;

namespace AdhdEeg.Extraction.Tests.Preparing.Cleaning;

public class BadChannelTests
{
    private static readonly PrepareSettings Search = new() { BadChannels = true };

    [Fact]
    public void A_loose_a_hissing_and_a_flat_electrode_are_found_and_replaced()
    {
        using var sound = new MadeHead(seed: 1).Record();
        var head = new MadeHead(seed: 1);
        head.With("C3", Array.ConvertAll(head.Background("loose"), sample => 10 * sample));
        head.Add(head.Noise("hiss", 9), electrode => electrode == "P4" ? 1 : 0).With("O1", MadeHead.Over(_ => 0));
        using var recording = head.Record();

        var cleaned = Prepare(recording, Search);

        var expected = new Dictionary<string, string>
        {
            ["C3"] = "unlike its neighbours",
            ["P4"] = "high-frequency noise",
            ["O1"] = "flat",
        };
        Assert.Equal(expected, cleaned.Summary.BadChannels);
        Assert.Equal(expected.Keys, cleaned.Summary.Interpolated);
        Assert.InRange(Correlation.Pearson(cleaned.Signal("C3"), Prepare(sound, Search).Signal("C3")), 0.7, 1);
        Assert.Equal(["O1"], Prepare(recording, new PrepareSettings { Interpolate = true }).Summary.Interpolated);
    }

    [Fact]
    public void Blinks_make_no_channel_bad()
    {
        var head = new MadeHead(seed: 2);
        using var recording = head.Add(head.Blinks(perMinute: 30), MadeHead.BlinkShare).Record();

        Assert.Empty(Prepare(recording, Search).Summary.Interpolated);
    }

    [Fact]
    public void No_more_than_a_quarter_of_the_electrodes_are_replaced()
    {
        var head = new MadeHead(seed: 3);
        foreach (var electrode in "Fp1 F4 T7 C3 C4 P7 Pz O2".Split(' '))
            head.With(electrode, Array.ConvertAll(head.Background($"loose {electrode}"), sample => 10 * sample));
        using var recording = head.Record();

        var summary = Prepare(recording, Search).Summary;

        Assert.Equal(4, summary.Interpolated.Count);
        Assert.Contains(
            "More channels are bad than can be interpolated",
            Assert.Single(summary.Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Electrodes_that_lie_far_apart_need_not_be_alike()
    {
        using var recording = new MadeHead(seed: 4).Record();

        var summary = Prepare(recording, Search, electrodes: ["Fp1", "T7", "T8", "Cz", "O2"]).Summary;

        Assert.Empty(summary.Interpolated);
        Assert.Empty(summary.Warnings);
    }
}
