using System.Text.Json;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Identity;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Tests.Preparing;

public class PreparationKeyTests
{
    /// <summary>What release 0.1.0 hashes for the default study. Stores hold arrays under such keys.</summary>
    private const string FirstForm = """
        {"sourceHash":"abc","algorithmVersion":1,"survey":1,"settings":{"rate":"","mains":"","notchQuality":30,
        "bandPass":true,"lowHz":0.6,"highHz":48,"filterOrder":4,"segmentSeconds":5,"electrodes":[],"fromSeconds":null,
        "toSeconds":null,"fromMarker":null,"toMarker":null,"sameSeconds":null,"maxSegments":null,"randomSegments":null,
        "rejectMicrovolts":null,"regressEog":false,"reference":"recorded","normalise":"off","interpolate":false},
        "preparation":{"rateHz":128,"mainsHz":50,"electrodes":["Fz","Cz"]},"seed":0}
        """;

    private static readonly StepSettings Defaults = new(new Study(), SettingChanges.Cohort);

    private static readonly StepDescriptor NewStep = new()
    {
        Name = "new",
        Settings = [],
        IsOn = _ => true,
        KeyPart = _ => new { Strength = 1 },
        Wording = null,
    };

    [Fact]
    public void The_default_study_keeps_the_key_that_stores_hold() =>
        Assert.Equal(
            FirstForm.ReplaceLineEndings(""),
            JsonSerializer.Serialize(PreparationKey.For("abc", Defaults, StepTable.All), StoreJson.Options)
        );

    [Fact]
    public void A_new_step_that_is_off_changes_no_key() =>
        Assert.Equal(Key(new Study()), KeyWith(NewStep with { IsOn = _ => false, Revision = 2 }));

    [Fact]
    public void A_new_step_that_is_on_adds_its_name_its_settings_and_its_revision() =>
        Assert.Distinct([
            Key(new Study()),
            KeyWith(NewStep),
            KeyWith(NewStep with { Name = "other" }),
            KeyWith(NewStep with { KeyPart = _ => new { Strength = 2 } }),
            KeyWith(NewStep with { Revision = 2 }),
        ]);

    [Fact]
    public void A_step_of_the_first_form_changes_the_key_once_it_is_revised() =>
        Assert.NotEqual(KeyWith(NotchStep.Descriptor), KeyWith(NotchStep.Descriptor with { Revision = 2 }));

    [Fact]
    public void Every_setting_of_a_step_that_is_on_is_in_the_key()
    {
        // These reach the key through what is decided for the cohort.
        string[] decided = ["prepare.rate", "prepare.mains", "prepare.electrodes"];
        foreach (var step in StepTable.All)
        {
            var studies = SettingChanges.StudiesWith(step);
            Assert.True(studies.Count > 0, $"No single setting turns {step} on.");
            foreach (var key in SettingChanges.KeysOf(step).Where(key => !decided.Contains(key.Name)))
            {
                var counts = studies.Exists(study =>
                    SettingChanges.Change(study, key).TrueForAll(changed => Key(changed) != Key(study))
                );
                Assert.True(counts, $"{key.Name} is missing from the key part of the step {step}.");
            }
        }
    }

    [Fact]
    public void Every_value_that_is_decided_for_the_cohort_is_in_the_key()
    {
        var cohort = SettingChanges.Cohort;
        Preparation[] changed =
        [
            cohort with
            {
                RateHz = 256,
            },
            cohort with
            {
                MainsHz = 60,
            },
            cohort with
            {
                SecondMainsHz = 60,
            },
            cohort with
            {
                Electrodes = ["Fz"],
            },
        ];
        Assert.Equal(typeof(Preparation).GetProperties().Length, changed.Length);
        Assert.All(changed, other =>
            Assert.NotEqual(Key(new Study()), ContentKeys.Prepared("abc", new Study(), other))
        );
    }

    [Fact]
    public void The_seed_is_in_the_key_only_where_something_is_drawn()
    {
        var plain = new Study();
        var drawn = plain with { Prepare = plain.Prepare with { RandomSegments = 3 } };
        Assert.Equal(Key(plain), Key(plain with { Seed = 2 }));
        Assert.NotEqual(Key(drawn), Key(drawn with { Seed = 2 }));

        var withIca = plain with { Prepare = plain.Prepare with { Ica = true } };
        Assert.NotEqual(Key(withIca), Key(withIca with { Seed = 2 }));
    }

    [Fact]
    public void Standard_cleaning_is_its_three_steps_and_each_can_be_turned_off()
    {
        static string KeyOf(params string[] settings) => Key(new StudyRequest { Set = settings }.Resolve());

        Assert.Equal(
            KeyOf("prepare.bad_channels=true", "prepare.ica=true", "prepare.auto_reject=true"),
            KeyOf("prepare.clean=standard")
        );
        Assert.Equal(
            KeyOf("prepare.ica=true"),
            KeyOf("prepare.clean=standard", "prepare.bad_channels=false", "prepare.auto_reject=false")
        );
    }

    [Fact]
    public void A_setting_that_the_first_form_lacks_is_in_no_run_id_at_its_default()
    {
        var first = JsonDocument.Parse(FirstForm).RootElement.GetProperty("settings").EnumerateObject();
        var counted = StudyIdentity.Of(new Study())["prepare"]!.AsObject();
        Assert.Equal(
            first.Select(setting => JsonNamingPolicy.SnakeCaseLower.ConvertName(setting.Name)),
            counted.Select(setting => setting.Key)
        );
    }

    private static string Key(Study study) => ContentKeys.Prepared("abc", study, SettingChanges.Cohort);

    private static string KeyWith(StepDescriptor step) =>
        StoreJson.Hash(PreparationKey.For("abc", Defaults, [.. StepTable.All, step]));
}
