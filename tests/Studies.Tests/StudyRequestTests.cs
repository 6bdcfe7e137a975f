using AdhdEeg.Studies.Presets;

namespace AdhdEeg.Studies.Tests;

public class StudyRequestTests
{
    public static TheoryData<string> Presets => [.. Preset.Names];

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_written_study_resolves_to_itself(string method)
    {
        var study = new StudyRequest { Method = method, Quick = true }.Resolve();
        Assert.Equal(
            StudyToml.Write(study),
            StudyToml.Write(new StudyRequest { FileText = StudyToml.Write(study, comments: true) }.Resolve())
        );
    }

    [Theory]
    [InlineData("thesis", 98)]
    [InlineData("itd-connectivity-study", 71)]
    [InlineData("feature-maps-study", 112)]
    [InlineData("mvmd-bilstm-study", 6)]
    public void A_study_preset_has_its_sources_cells(string method, int cells) =>
        Assert.Equal(cells, Sweep.Cells(new StudyRequest { Method = method }.Resolve()).Count);

    [Theory]
    [InlineData("train.epoch=3", "Did you mean train.epochs")]
    [InlineData("model.name=desing1", "Did you mean design1")]
    [InlineData("model.epochs=3", "Did you mean train.epochs")]
    [InlineData("prepare.ica=true", "no key prepare.ica. [prepare] has rate, mains,")]
    [InlineData("model.name=xgboost", "\"xgboost\". Choose from design1, design2,")]
    [InlineData("train.epochs=0", "from 1")]
    [InlineData("train.learning_rate=0,5", "point for decimals")]
    [InlineData("model.components=imf9", "Did you mean imf")]
    [InlineData("prepare.rate=64", "too low")]
    [InlineData("seed=[1,2]", "one value")]
    public void A_bad_setting_names_the_key_and_what_would_do(string setting, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<StudyException>(() => new StudyRequest { Set = [setting] }.Resolve()).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_override_beats_the_quick_caps_which_beat_the_file()
    {
        var train = new StudyRequest
        {
            FileText = "[train]\nepochs = 50\nexamples_per_subject = 500",
            Quick = true,
            Set = ["train.epochs=7"],
        }
            .Resolve()
            .Train;
        Assert.Equal((7, 64), (train.Epochs, train.ExamplesPerSubject));
    }

    [Fact]
    public void Only_the_maps_that_a_study_reads_are_extracted() =>
        Assert.Equal(
            ["mobility", "katz"],
            new StudyRequest { Method = "feature-maps", Set = ["model.features=katz,mobility"] }
                .Resolve()
                .Extract.Features.Maps
        );

    [Fact]
    public void Another_method_keeps_the_users_preparation_and_not_the_old_methods()
    {
        var built = new StudyRequest { Method = "mvmd-bilstm", Set = ["prepare.mains=60"] }.Resolve();
        var prepare = new StudyRequest { Method = "covariance" }
            .Resolve(built)
            .Prepare;
        Assert.Equal(("60", 5, true), (prepare.Mains, prepare.SegmentSeconds, prepare.BandPass));
    }
}
