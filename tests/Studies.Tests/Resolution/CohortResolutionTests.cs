using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Tests.Resolution;

public class CohortResolutionTests
{
    private const int Seconds = 60;

    [Fact]
    public void The_lowest_rate_and_the_common_electrodes_are_chosen_and_one_stray_file_is_left_out()
    {
        var resolution = CohortResolution.Of(
            [
                Recording("a", 1000, "Pz Fz Cz Oz"),
                Recording("b", 200, "Fz Cz Pz"),
                Recording("c", 500, "Cz Fz Pz Oz"),
                Recording("d", 128, "T7"),
                Recording("e", 64, "Fz Cz Pz"),
            ],
            new PrepareSettings()
        );
        Assert.Equal(200, resolution.Preparation.RateHz);
        Assert.Equal(["Fz", "Cz", "Pz"], resolution.Preparation.Electrodes);
        Assert.Equal(["e", "d"], resolution.Excluded.Select(exclusion => exclusion.Path));
    }

    [Fact]
    public void A_rebuild_keeps_its_values_and_names_a_recording_that_conflicts()
    {
        var resolution = CohortResolution.Of(
            [Recording("a", 1000, "Fz Cz"), Recording("b", 128, "Fz Cz")],
            new PrepareSettings(),
            new Preparation(256, null, ["Fz"])
        );
        Assert.Equal(256, resolution.Preparation.RateHz);
        var exclusion = Assert.Single(resolution.Excluded);
        Assert.Equal("b", exclusion.Path);
        Assert.Contains("conflicts with the 256 Hz", exclusion.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(48, 256)]
    [InlineData(128, 1000)]
    public void The_automatic_rate_is_capped_unless_the_band_needs_more(double highHz, double rateHz)
    {
        var resolution = CohortResolution.Of([Recording("a", 1000, "Fz")], new PrepareSettings { HighHz = highHz });

        Assert.Equal(rateHz, resolution.Preparation.RateHz);
    }

    [Theory]
    [InlineData(false, "Fz Cz")]
    [InlineData(true, "Fz Cz Pz")]
    public void An_electrode_that_one_recording_lacks_is_kept_only_if_it_can_be_interpolated(
        bool interpolate,
        string kept
    )
    {
        SurveyedRecording[] cohort =
        [
            Recording("a", 128, "Fz Cz Pz"),
            Recording("b", 128, "Fz Cz Pz"),
            Recording("c", 128, "Fz Cz"),
        ];

        var resolution = CohortResolution.Of(cohort, new PrepareSettings { Interpolate = interpolate });

        Assert.Equal(kept.Split(' '), resolution.Preparation.Electrodes);
        Assert.Empty(resolution.Excluded);
        var warned = resolution.Warnings.Any(warning =>
            warning.StartsWith("Not every recording has Pz", StringComparison.Ordinal)
        );
        Assert.Equal(!interpolate, warned);
    }

    [Theory]
    [InlineData("50 50 0 0", "50")]
    [InlineData("60 60 60 0", "60")]
    [InlineData("60 60 60 50", "50 60")]
    [InlineData("50 50 60 60", "50 60")]
    public void Every_mains_that_occurs_is_notched_for_everyone(string hums, string notches)
    {
        var cohort = hums.Split(' ')
            .Select(
                (hum, index) =>
                    Surveyed(index, survey =>
                        survey with
                        {
                            Hum50Db = hum == "50" ? 20 : 0,
                            Hum60Db = hum == "60" ? 20 : 0,
                        }
                    )
            );

        var resolution = CohortResolution.Of([.. cohort], new PrepareSettings());

        Assert.Equal(notches, string.Join(' ', resolution.Preparation.NotchesHz()));
        Assert.Equal(
            notches == "50 60",
            resolution.Warnings.Any(warning => warning.Contains("both are notched", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_rebuild_keeps_one_notch_and_says_that_a_second_mains_has_come()
    {
        SurveyedRecording[] cohort =
        [
            Surveyed(0, survey => survey with { Hum50Db = 20 }),
            Surveyed(1, survey => survey with { Hum60Db = 20 }),
        ];

        var resolution = CohortResolution.Of(cohort, new PrepareSettings(), new Preparation(256, 50, ["Fz"]));

        Assert.Equal([50], resolution.Preparation.NotchesHz());
        Assert.Contains("now hum at 60 Hz", Assert.Single(resolution.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        new[] { 20, 2e-5, 35, 12 },
        "about 1,000,000 times smaller than that of the others, as between volts, millivolts and microvolts: s1."
    )]
    [InlineData(new[] { 0.02, 0.03, 25 }, "about 1,000 times larger")]
    [InlineData(new[] { 5.0, 20, 300, 0 }, null)]
    public void Recordings_in_another_unit_are_named(double[] amplitudes, string? expected)
    {
        var cohort = amplitudes.Select(
            (amplitude, index) => Surveyed(index, survey => survey with { Amplitude = amplitude })
        );

        var warnings = CohortResolution.Of([.. cohort], new PrepareSettings()).Warnings;

        if (expected is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(expected, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_rebuild_finds_its_stored_electrodes_by_their_labels_and_says_so()
    {
        // The holder that is labelled C3 is not the electrode C3, which is in holder D19.
        (string Label, string Electrode)[] cap = [("A3", "CPz"), ("C3", "F2"), ("D19", "C3"), ("D20", "C5")];
        var channels = cap.Select(each => ScalpChannel(each.Electrode, 256))
            .Zip(cap, (scalp, each) => scalp with { Channel = scalp.Channel with { Label = each.Label } });
        SurveyedRecording[] cohort = [Surveyed(0, survey => survey with { Channels = [.. channels] })];

        var rebuilt = CohortResolution.Of(
            cohort,
            new PrepareSettings(),
            new Preparation(256, null, ["A3", "C3", "D19"])
        );
        var renewed = CohortResolution.Of(
            cohort,
            new PrepareSettings(),
            new Preparation(256, null, ["F2", "C3", "CPz"])
        );

        Assert.Equal(["A3", "C3", "D19", "C5"], Names(rebuilt));
        Assert.Contains(rebuilt.Warnings, warning => warning.Contains("--resolve", StringComparison.Ordinal));
        Assert.Equal(["CPz", "F2", "C3", "C5"], Names(renewed));

        static IEnumerable<string> Names(CohortResolution resolution) =>
            resolution.Kept.Single().Survey.Channels.Select(channel => channel.Channel.Name);
    }

    [Fact]
    public void A_rebuild_names_the_stored_channels_that_are_no_longer_taken_for_eeg()
    {
        var signal = ScalpChannel("Ch2", 256);
        var clock = signal with { Channel = new Channel("Ch1", null, ChannelKind.Other, 256, Seconds * 256, false) };
        SurveyedRecording[] cohort = [Surveyed(0, survey => survey with { Channels = [clock, signal] })];

        var rebuilt = CohortResolution.Of(cohort, new PrepareSettings(), new Preparation(256, null, ["Ch1", "Ch2"]));

        Assert.Contains(rebuilt.Warnings, warning => warning.Contains("not scalp EEG: Ch1.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_rebuild_does_not_say_that_some_lack_an_electrode_that_all_have()
    {
        SurveyedRecording[] cohort = [Recording("a", 256, "Fz Cz"), Recording("b", 256, "Fz Cz")];

        Assert.Empty(CohortResolution.Of(cohort, new PrepareSettings(), new Preparation(256, null, ["Fz"])).Warnings);
    }

    [Fact]
    public void Trials_that_are_shorter_than_a_segment_are_left_out_with_the_setting_to_change()
    {
        SurveyedRecording[] cohort = [Surveyed(0, survey => survey with { LongestStretchSeconds = 2 })];

        var exclusion = Assert.Single(CohortResolution.Of(cohort, new PrepareSettings()).Excluded);

        Assert.Contains("Lower prepare.segment_seconds", exclusion.Reason, StringComparison.Ordinal);
        Assert.Empty(CohortResolution.Of(cohort, new PrepareSettings { SegmentSeconds = 2 }).Excluded);
    }

    private static SurveyedRecording Surveyed(int number, Func<RecordingSurvey, RecordingSurvey> change)
    {
        var recording = Recording($"s{number}", 256, "Fz");
        return recording with { Survey = change(recording.Survey) };
    }

    private static SurveyedRecording Recording(string name, double rateHz, string electrodes)
    {
        var recording = new CohortRecording(name, name, Diagnosis.Adhd, new RecordingSource(name));
        var channels = electrodes.Split(' ').Select(electrode => ScalpChannel(electrode, rateHz));
        return new SurveyedRecording(recording, Hash: name, new RecordingSurvey("EDF", rateHz, Seconds, [.. channels]));
    }

    private static ChannelSurvey ScalpChannel(string electrode, double rateHz)
    {
        var channel = new Channel(
            electrode,
            electrode,
            ChannelKind.Eeg,
            rateHz,
            (long)(Seconds * rateHz),
            InMicrovolts: true
        );
        return new ChannelSurvey(channel, Mean: 0, 10);
    }
}
