using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Presets;

namespace AdhdEeg.Studies.Tests.Loading;

public class IgnoredSettingsTests
{
    public static TheoryData<string> Presets => [.. Preset.Names];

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
            Assert.Single(IgnoredSettings.Warnings(Requests.Resolve(method, settings))),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("covariance", "model.name=lda model.c=2", "the model logistic or svm or stack")]
    [InlineData("covariance", "model.tsne.perplexity=9", "causal1 or causal2")]
    [InlineData("covariance", "model.pairs=F3-F4", "a model that reads connectivity")]
    [InlineData("covariance", "model.nca.passes=2", "model.selection = \"nca\"")]
    [InlineData("emd-cnn", "model.nca.passes=2", "a single classifier of features")]
    [InlineData("emd-cnn", "model.name=resnet50 model.from_scratch=true model.weights=w", "model.from_scratch = false")]
    [InlineData("emd-cnn", "extract.covariance.shrinkage=0.5", "the extractor covariance or lagged-covariance")]
    [InlineData("emd-cnn", "extract.features.maps=katz", "the extractor channel-features or feature-maps")]
    [InlineData("covariance", "model.input=channel-features extract.features.maps=katz", "the extractor feature-maps")]
    public void A_warning_names_the_first_thing_that_is_lacking(string method, string settings, string need)
    {
        var warning = Assert.Single(IgnoredSettings.Warnings(Requests.Resolve(method, settings)));

        Assert.EndsWith($"is ignored, since it needs {need}.", warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("covariance", "model.selection=nca model.nca.passes=2")]
    [InlineData("covariance", "model.name=svm,knn model.kernel=linear evaluate.nested=true")]
    [InlineData("mvmd-bilstm", "model.name=svm quick=true")]
    public void One_that_some_cell_uses_or_that_the_preset_chose_is_not(string method, string settings) =>
        Assert.Empty(IgnoredSettings.Warnings(Requests.Resolve(method, settings)));

    [Theory]
    [MemberData(nameof(Presets))]
    public void No_preset_warns(string method) => Assert.Empty(IgnoredSettings.Warnings(Requests.Resolve(method)));

    [Fact]
    public void A_runs_record_leaves_it_out_and_keeps_the_rest()
    {
        var record = StudyToml.WriteUsed(Requests.Resolve("ensemble", "model.selection=nca model.stack_c=0.5"));

        var repeated = new StudyRequest { FileText = record }.Resolve();

        Assert.Equal("stack", repeated.Model.Name);
        Assert.Equal("off", repeated.Model.Selection);
        Assert.Equal(0.5, repeated.Model.StackC);
    }
}
