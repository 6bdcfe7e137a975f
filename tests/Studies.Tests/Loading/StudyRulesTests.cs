namespace AdhdEeg.Studies.Tests.Loading;

public class StudyRulesTests
{
    [Theory]
    [InlineData("emd-cnn", "extract.arrays=signal,signal", "extract.arrays needs one or more")]
    [InlineData("emd-cnn", "extract.spectrogram.window_seconds=6", "extract.spectrogram.window_seconds must")]
    [InlineData("itd-connectivity", "extract.connectivity.window_seconds=3", "extract.connectivity.window_seconds")]
    [InlineData("covariance", "model.input=connectivity extract.connectivity.window_seconds=3", "extract.connectivity")]
    [InlineData("covariance", "model.name=design1 extract.spectrogram.window_seconds=6", "extract.spectrogram")]
    [InlineData("emd-cnn", "extract.connectivity.low_hz=49.5", "extract.connectivity.low_hz must")]
    [InlineData("covariance", "extract.covariance.band_edges_hz=4,4", "extract.covariance.band_edges_hz needs")]
    [InlineData("covariance", "model.input=signal", "model.input cannot have \"signal\"")]
    [InlineData("covariance", "model.components=imf1", "model.components cannot have \"imf1\"")]
    [InlineData("itd-connectivity", "model.features=katz", "model.features cannot have \"katz\"")]
    [InlineData("emd-cnn", "model.name=resnet50 model.components=eeg+imf1", "resnet50 takes one image")]
    [InlineData("emd-cnn", "model.name=cnn3d model.components=imf1", "cnn3d needs two or more")]
    [InlineData("emd-cnn", "model.name=cnn3d model.combine=pool", "cnn3d needs two or more")]
    [InlineData("tsne-cnn", "model.selection=nca", "model.selection picks features")]
    [InlineData("mvmd-bilstm", "train.augment=noise", "train.augment changes images")]
    [InlineData("emd-cnn", "train.patience=2 train.validation_share=0", "train.patience needs validation")]
    public void Settings_that_do_not_go_together_are_refused(string method, string settings, string start) =>
        Assert.StartsWith(start, Requests.Refusal(method, settings), StringComparison.Ordinal);

    [Theory]
    [InlineData("emd-cnn", "extract.spectrogram.window_seconds=5")]
    [InlineData("covariance", "extract.spectrogram.window_seconds=6 extract.connectivity.window_seconds=3")]
    [InlineData("emd-cnn", "model.name=resnet50 model.components=eeg+imf1 model.combine=pool")]
    [InlineData("emd-cnn", "model.name=design2 model.components=eeg+imf1")]
    public void A_rule_binds_only_the_studies_that_it_is_about(string method, string settings) =>
        Assert.Null(Record.Exception(() => Requests.Resolve(method, settings)));
}
