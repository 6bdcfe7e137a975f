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

        var reread = new StudyRequest { FileText = StudyToml.Write(study, comments: true) }.Resolve();

        // The cells are compared as JSON, so that a key which the writer drops is noticed.
        Assert.Equal(CellsAsJson(study), CellsAsJson(reread));
    }

    [Theory]
    [InlineData("thesis", 98)]
    [InlineData("itd-connectivity-study", 71)]
    [InlineData("feature-maps-study", 112)]
    [InlineData("mvmd-bilstm-study", 6)]
    public void A_study_preset_has_its_sources_cells(string method, int cells) =>
        Assert.Equal(cells, Sweep.Cells(Requests.Resolve(method)).Count);

    [Theory]
    [InlineData("train.epoch=3", "Did you mean train.epochs")]
    [InlineData("model.name=desing1", "Did you mean design1")]
    [InlineData("model.epochs=3", "Did you mean train.epochs")]
    [InlineData("prepare.asr=true", "no key prepare.asr. [prepare] has rate, mains,")]
    [InlineData("model.name=xgboost", "\"xgboost\". Choose from design1, design2,")]
    [InlineData("train.epochs=0", "from 1")]
    [InlineData("train.learning_rate=0,5", "point for decimals")]
    [InlineData("model.components=imf9", "Did you mean imf")]
    [InlineData("prepare.rate=64", "too low")]
    [InlineData("seed=[1,2]", "one value")]
    public void A_bad_setting_names_the_key_and_what_would_do(string setting, string advice) =>
        Assert.Contains(advice, Requests.Refusal(Preset.DefaultName, setting), StringComparison.Ordinal);

    [Fact]
    public void An_override_beats_the_quick_caps_which_beat_the_file()
    {
        var request = new StudyRequest
        {
            FileText = "[train]\nepochs = 50\nexamples_per_subject = 500",
            Quick = true,
            Set = ["train.epochs=7"],
        };

        var train = request.Resolve().Train;

        Assert.Equal(7, train.Epochs);
        Assert.Equal(64, train.ExamplesPerSubject);
    }

    [Fact]
    public void Grids_give_each_distinct_combination_once_with_the_last_key_changing_fastest()
    {
        const string File = """
            method = "covariance"
            model.c = [1, 2]

            [[grid]]
            model.name = ["svm", "logistic"]

            [[grid]]
            model.name = ["svm"]
            model.c = [2, 3]
            """;

        var cells = Sweep.Cells(new StudyRequest { FileText = File }.Resolve());

        var described = cells.Select(cell => $"{cell.Index} {cell.Study.Model.Name} {cell.Study.Model.C}");
        Assert.Equal(["0 svm 1", "1 svm 2", "2 logistic 1", "3 logistic 2", "4 svm 3"], described);
    }

    [Theory]
    [InlineData("model.channels=Fz,Cz", 1)]
    [InlineData("model.channels=Fz,anterior", 2)]
    [InlineData("model.channels=[Fz+Cz,Pz]", 2)]
    public void A_list_of_plain_electrodes_is_one_choice_and_not_a_sweep(string setting, int cells) =>
        Assert.Equal(cells, Sweep.Cells(Requests.Resolve("covariance", setting)).Count);

    [Fact]
    public void Only_the_maps_that_a_study_reads_are_extracted()
    {
        var study = Requests.Resolve("feature-maps", "model.features=katz,mobility");

        Assert.Equal(["mobility", "katz"], study.Extract.Features.Maps);
    }

    [Fact]
    public void Another_method_keeps_the_users_preparation_and_not_the_old_methods()
    {
        var built = Requests.Resolve("mvmd-bilstm", "prepare.mains=60");

        var study = new StudyRequest { Method = "covariance" }.Resolve(built);

        Assert.Equal("60", study.Prepare.Mains);
        Assert.Equal(5, study.Prepare.SegmentSeconds);
        Assert.True(study.Prepare.BandPass);
    }

    private static IEnumerable<string> CellsAsJson(Study study) =>
        Sweep.Cells(study).Select(cell => StudyJson.ToTree(cell.Study).ToJsonString());
}
