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
