using AdhdEeg.Extraction.Tests.Preparing;
using AdhdEeg.Studies.Settings;
using static AdhdEeg.Extraction.Tests.Preparing.Prepared;

namespace AdhdEeg.Extraction.Tests.Quality;

[Trait("Fits", "LargeIca")]
public class RecordingQualityTests
{
    private static readonly PrepareSettings Standard = new() { Clean = "standard" };

    [Theory]
    [InlineData(6)]
    [InlineData(24)]
    public void Blinks_are_counted_before_they_are_removed(double perMinute)
    {
        var head = new MadeHead(seed: 1);
        using var recording = head.Add(head.Blinks(perMinute), MadeHead.BlinkShare).Record();

        var artefacts = Prepare(recording, Standard).Quality.Artefacts;

        Assert.InRange(artefacts.BlinksPerMinute!.Value, 0.8 * perMinute, 1.2 * perMinute);
        Assert.Equal(artefacts, Prepare(recording, new PrepareSettings()).Quality.Artefacts);
    }

    [Fact]
    public void A_spell_without_signal_does_not_change_the_blink_rate()
    {
        var head = new MadeHead(seed: 1);
        var blinks = head.Blinks(perMinute: 12);
        var background = head.Background("Fp1");
        using var recording = new MadeRecording("Fp1 Cz", MadeHead.RateHz, MadeHead.Seconds, (channel, time) =>
        {
            var at = (int)Math.Round(time * MadeHead.RateHz);
            return channel == 0 && time < 65 ? blinks[at] + 8 * background[at] : 0;
        });

        var artefacts = Prepare(recording, new PrepareSettings()).Quality.Artefacts;

        Assert.InRange(artefacts.BlinksPerMinute!.Value, 9, 15);
    }

    [Fact]
    public void Muscle_is_the_density_at_30_to_45_hertz()
    {
        // White noise of 8 µV spreads 64 µV² over 64 Hz, which is 0 dB.
        var noise = new MadeHead(seed: 2).Noise("muscle", microvolts: 8);
        using var recording = new MadeRecording("Cz", 128, 100, (_, time) => noise[(int)Math.Round(time * 128)]);

        var artefacts = Prepare(recording, new PrepareSettings { BandPass = false }).Quality.Artefacts;

        Assert.Equal(0, artefacts.MuscleDb!.Value, 0.3);
        Assert.Null(artefacts.BlinksPerMinute);
        Assert.Null(Prepare(recording, new PrepareSettings { HighHz = 30 }).Quality.Artefacts.MuscleDb);
    }

    [Fact]
    public void The_picture_has_the_segment_that_changed_most_and_the_worst_that_was_rejected()
    {
        var head = new MadeHead(seed: 3);
        head.Add(head.Blinks(perMinute: 10), MadeHead.BlinkShare).With("Pz", MadeHead.Over(_ => 0));
        var movements = MadeHead.Over(time =>
            (
                (int)time switch
                {
                    32 => 500,
                    72 => 900,
                    _ => 0,
                }
            ) * Math.Sin(Math.Tau * 3 * time)
        );
        using var recording = head.Add(movements, electrode => electrode == "T8" ? 1 : 0.5).Record();
        var uncleaned = Prepare(recording, new PrepareSettings());

        var cleaned = Prepare(recording, Standard);

        var picture = cleaned.Quality.Picture;
        Assert.Equal(70, picture.Rejected!.StartSeconds);
        Assert.Equal([30, 70], picture.Amplitudes.Where(each => each.After is null).Select(each => each.StartSeconds));
        Assert.Equal(SegmentOf(uncleaned), picture.Kept.Before.SelectMany(trace => trace));
        Assert.Equal(SegmentOf(cleaned), picture.Kept.After!.SelectMany(trace => trace));
        Assert.StartsWith(
            "Fp",
            Assert.Single(picture.Components).Weights.MaxBy(weight => weight.Value).Key,
            StringComparison.Ordinal
        );

        float[] SegmentOf(Prepared prepared) => prepared.Segments[prepared.Starts.IndexOf(picture.Kept.StartSeconds)];
    }
}
