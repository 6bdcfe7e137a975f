using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Tests.Resolution;

public class CohortResolutionTests
{
    private static SurveyedRecording Recording(string name, double rateHz, string electrodes) =>
        new(
            new CohortRecording(name, name, Diagnosis.Adhd, new RecordingSource(name)),
            name,
            new RecordingSurvey(
                "EDF",
                rateHz,
                60,
                [
                    .. electrodes
                        .Split(' ')
                        .Select(label => new ChannelSurvey(
                            new Channel(label, label, ChannelKind.Eeg, rateHz, (long)(60 * rateHz), true),
                            0,
                            10
                        )),
                ]
            )
        );

    [Fact]
    public void The_lowest_rate_and_the_common_electrodes_are_chosen_and_one_stray_file_has_no_say()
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
        Assert.Equal(["e", "d"], resolution.Excluded.Select(each => each.Path));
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
        Assert.Contains(
            "conflicts with the 256 Hz",
            Assert.Single(resolution.Excluded).Reason,
            StringComparison.Ordinal
        );
    }
}
