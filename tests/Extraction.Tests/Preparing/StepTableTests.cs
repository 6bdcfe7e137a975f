using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Tests.Preparing;

public class StepTableTests
{
    [Fact]
    public void Every_step_has_an_implementation_and_every_implementation_a_step()
    {
        Assert.Empty(StepTable.All.Except(StepImplementations.Table.Keys));
        Assert.Empty(StepImplementations.Table.Keys.Except(StepTable.All));

        var written = typeof(IStep)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IStep)));
        Assert.Empty(written.Except(StepImplementations.Table.Values.Select(step => step.GetType())));
    }

    [Fact]
    public void Every_setting_of_prepare_belongs_to_one_step()
    {
        var keys = StudyKey.All.Where(key => key.IsUnder("prepare."));
        Assert.Equal(Names(keys), Names(StepTable.All.SelectMany(SettingChanges.KeysOf)));

        // This one turns several steps on.
        static string[] Names(IEnumerable<StudyKey> keys) =>
            [.. keys.Select(key => key.Name).Where(name => name != "prepare.clean").Order()];
    }

    [Fact]
    public void Every_step_that_changes_the_signal_is_in_the_methods_paragraph()
    {
        // These only choose what is kept, which the report says elsewhere.
        StepDescriptor[] choosing = [ElectrodesStep.Descriptor, SpanStep.Descriptor, SameLengthStep.Descriptor];
        Assert.All(StepTable.All.Except(choosing), step => Assert.NotNull(step.Wording));
    }

    [Fact]
    public void The_docs_list_every_step_in_order_with_its_keys()
    {
        var rows = File.ReadLines(Path.Combine(TestEnvironment.RepositoryRoot, "docs", "studies.md"))
            .SkipWhile(line => !line.StartsWith("| Step |", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'))
            .Skip(2)
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .ToList();

        Assert.Equal(StepTable.All.Select(step => step.Name), rows.Select(cells => cells[0].Trim('`', ' ', '*')));
        foreach (var (step, cells) in StepTable.All.Zip(rows))
        {
            foreach (var key in SettingChanges.KeysOf(step))
                Assert.Contains($"`{key.Name["prepare.".Length..]}`", cells[1], StringComparison.Ordinal);
        }
    }

    [Fact]
    public void No_cleaning_step_touches_the_signal_in_which_batches_are_looked_for()
    {
        var survey = new RecordingSurvey(
            "EDF",
            128,
            60,
            [new(new("Fz", "Fz", ChannelKind.Eeg, 128, 7680, true), 0, 1)]
        );
        var cleaning = StepTable.All.SkipWhile(step => step != SegmentStep.Descriptor).Skip(1).ToList();
        var prepare = new PrepareSettings
        {
            Clean = "standard",
            Ica = true,
            RegressEog = true,
            Interpolate = true,
            Reference = "average",
            RejectMicrovolts = 100,
            SameSeconds = 10,
            Normalise = "channel",
        };
        var cleaned = new StepSettings(prepare, new Preparation(128, 50, ["Fz"]), Seed: 1);

        Assert.Empty(cleaning.Except(StepTable.On(cleaned)));
        Assert.Empty(cleaning.Intersect(StepTable.On(UncleanedSignal.For(survey, cleaned))));
    }

    [Fact]
    public void The_steps_that_are_on_describe_themselves()
    {
        var prepare = new PrepareSettings
        {
            RandomSegments = 9,
            RegressEog = true,
            Interpolate = true,
            Reference = "linked-mastoids",
            RejectMicrovolts = 1500,
            Normalise = "channel",
        };
        Assert.Equal(
            [
                "Recordings were brought to 128 Hz, notched at 50 Hz (Q = 30), band-passed at 0.6–48 Hz (Butterworth "
                    + "of order 4, forwards and backwards), cleared of the EOG by regression, completed by spherical "
                    + "splines where a channel was bad or missing, re-referenced to the linked mastoids, scaled to "
                    + "unit deviation by channel and cut into 3,322 randomly placed segments of 5 s.",
                "Segments above 1,500 µV peak to peak were rejected.",
            ],
            StepWording.Describe(new StepSettings(prepare, SettingChanges.Cohort, Seed: 1), segments: 3322)
        );
    }

    [Fact]
    public void The_steps_that_are_off_say_nothing()
    {
        var cohort = new Preparation(RateHz: null, MainsHz: null, ["Fz"]);
        Assert.Equal(
            ["Recordings were kept at their own rates and cut into 12 segments of 5 s."],
            StepWording.Describe(new StepSettings(new PrepareSettings { BandPass = false }, cohort, Seed: 1), 12)
        );
    }
}
