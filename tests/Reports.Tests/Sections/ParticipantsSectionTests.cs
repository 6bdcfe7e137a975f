using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Tests.Sections;

public sealed class ParticipantsSectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void Each_class_has_a_row_of_what_was_kept_and_dropped()
    {
        var summary = new PreparationSummary(128, MadeCohort.Segments)
        {
            Rejected = 5,
            BadSeconds = 300.4,
            Interpolated = ["F3", "F4"],
        };
        var run = new MadeRun().WithRecordings(
            (recording, _) => recording with { Prepared = recording.Prepared with { Summary = summary } }
        );

        var rows = Build(run).Table("What was kept").Lines()[1..];

        Assert.Equal(["ADHD|4|4|12|20|1,202|8|0|0", "Control|6|6|18|30|1,802|12|0|0"], rows);
    }

    [Theory]
    [InlineData(false, "k.edf|Control|It is empty.", "l.edf|–|Who knows.")]
    [InlineData(true, "recording 1|Control|Empty", "recording 2|–|Not usable")]
    public void Recordings_that_were_left_out_are_listed_with_the_reason(bool anonymise, string first, string second)
    {
        Exclusion[] excluded =
        [
            new("k.edf", "it is empty.") { Diagnosis = Diagnosis.Control },
            new("l.edf", "who knows."),
        ];
        var run = new MadeRun { ChangeDataset = dataset => dataset with { Excluded = excluded } };

        Assert.Equal([first, second], Build(run, anonymise).Table("Recordings left out").Lines()[1..]);
    }

    [Fact]
    public void Hum_is_counted_at_either_mains_frequency_from_the_threshold_up()
    {
        var run = WithSurveys(
            (survey, index) => index < 4 ? survey with { Hum60Db = 3 + index } : survey with { Hum50Db = index }
        );

        Assert.Equal(
            "Mains hum stands 6 dB or more above its surroundings in 1 ADHD and 4 Control recordings. "
                + "No channel is flat, clipped or noisy.",
            Build(run).Paragraphs()[^1]
        );
    }

    [Theory]
    [InlineData(false, "folder/kid-a.edf|F3|F4|P3 P4", "folder/kid-b.edf|F3|F4|P3 P4")]
    [InlineData(true, "S009-18ff|F3|F4|P3 P4", "S010-19ff|F3|F4|P3 P4")]
    public void Faulty_channels_are_listed_in_the_order_of_the_names_shown(bool anonymise, string first, string second)
    {
        static ChannelSurvey AddFault(ChannelSurvey channel, int index) =>
            channel with
            {
                Flat = index == 0,
                Clipped = index == 1,
                Noisy = index >= 2,
            };
        var run = WithSurveys(
            (survey, index) => index < 2 ? survey with { Channels = [.. survey.Channels.Select(AddFault)] } : survey
        );

        var lines = Build(run, anonymise).Table("Faulty channels").Lines();

        Assert.Equal(["Recording|Flat|Clipped|Noisy", first, second], lines);
    }

    [Fact]
    public void A_factor_that_separates_the_classes_is_flagged_and_drawn()
    {
        var blocks = Build(WithSurveys((survey, index) => survey with { RateHz = index < 4 ? 128 : 500 }));

        // Of the 210 ways to choose the four with ADHD, only the real one separates them, so p is near 0.005.
        var row = blocks.Table("Audit").Lines()[1];
        Assert.Matches(@"^Sample rate\|1\.00\|Control\|0\.00\d\|flagged$", row);

        var figure = blocks.Figure("audit");
        var quantities = figure.CsvLines().Select(line => line.Split(',')[0]).Distinct();
        Assert.Equal(["Sample rate (Hz)", "Recording length (s)", "Mains hum (dB)", "Amplitude (µV)"], quantities);
        Assert.Equal(128, figure.CsvValue("Sample rate (Hz),kid-d,ADHD"));
        Assert.Equal(500, figure.CsvValue("Sample rate (Hz),kid-e,Control"));
    }

    [Fact]
    public void One_recording_with_no_unit_takes_microvolts_off_the_axis()
    {
        static ChannelSurvey WithoutUnit(ChannelSurvey survey) =>
            survey with
            {
                Channel = survey.Channel with { InMicrovolts = false },
            };
        var run = WithSurveys(
            (survey, index) => index == 9 ? survey with { Channels = [.. survey.Channels.Select(WithoutUnit)] } : survey
        );

        var quantities = Build(run).Figure("audit").CsvLines().Select(line => line.Split(',')[0]).Distinct();

        Assert.Equal(["Recording length (s)", "Mains hum (dB)", "Amplitude (file's unit)"], quantities);
    }

    public void Dispose() => _folder.Dispose();

    private static MadeRun WithSurveys(Func<RecordingSurvey, int, RecordingSurvey> change) =>
        new MadeRun().WithRecordings((recording, index) => recording with { Survey = change(recording.Survey, index) });

    private List<Block> Build(MadeRun run, bool anonymise = false) =>
        [.. ParticipantsSection.Build(run.Input(_folder, anonymise))];
}
