using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Presets;

namespace AdhdEeg.Studies.Tests.Loading;

public class IgnoredSettingsTests
{
    public static TheoryData<string> Presets => [.. Preset.Names];

    private static Study StudyOf(string method, string settings) =>
        new StudyRequest { Method = method, Set = settings.Split(' ') }.Resolve();

    [Theory]
    [InlineData("ensemble", "model.selection=nca", "model.selection")]
    [InlineData("mvmd-bilstm", "model.name=stack", "model.selection")]
    [InlineData("covariance", "model.name=stack,svm model.selection=nca,off", "model.selection")]
    [InlineData("covariance", "model.kernel=linear", "model.kernel")]
    [InlineData("covariance", "train.epochs=3", "train.epochs")]
    [InlineData("covariance", "extract.decomposition=itd", "extract.decomposition")]
    [InlineData("covariance", "evaluate.split=leave-one-out evaluate.folds=10", "evaluate.folds")]
    [InlineData("covariance", "evaluate.nested=true", "evaluate.nested")]
    [InlineData("emd-cnn", "model.weights=w.safetensors", "model.weights")]
    [InlineData("emd-cnn", "model.input=covariance", "model.input")]
    [InlineData("emd-cnn", "extract.modes.trials=9", "extract.modes.trials")]
    [InlineData("tsne-cnn", "prepare.low_hz=2", "prepare.low_hz")]
    public void A_setting_without_effect_is_warned_of(string method, string settings, string key) =>
        Assert.StartsWith(
            $"{key} is ignored",
            Assert.Single(IgnoredSettings.Warnings(StudyOf(method, settings))),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("covariance", "model.selection=nca model.nca.passes=2")]
    [InlineData("covariance", "model.name=svm,knn model.kernel=linear evaluate.nested=true")]
    [InlineData("mvmd-bilstm", "model.name=svm quick=true")]
    public void One_that_some_cell_uses_or_that_the_preset_chose_is_not(string method, string settings) =>
        Assert.Empty(IgnoredSettings.Warnings(StudyOf(method, settings)));

    [Theory]
    [MemberData(nameof(Presets))]
    public void No_preset_warns(string method) =>
        Assert.Empty(IgnoredSettings.Warnings(new StudyRequest { Method = method }.Resolve()));

    [Fact]
    public void A_runs_record_leaves_it_out_and_keeps_the_rest()
    {
        var record = StudyToml.WriteUsed(StudyOf("ensemble", "model.selection=nca model.stack_c=0.5"));
        var repeated = new StudyRequest { FileText = record }
            .Resolve()
            .Model;
        Assert.Equal(("stack", "off", 0.5), (repeated.Name, repeated.Selection, repeated.StackC));
    }
}
