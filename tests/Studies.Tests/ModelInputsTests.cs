using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Tests;

public class ModelInputsTests
{
    private static readonly string[] Electrodes = ["Fp1", "Fp2", "F3", "F4", "T7", "T8", "O1"];

    [Theory]
    [InlineData("covariance", "model.name=design2", "spectrogram")]
    [InlineData("covariance", "model.name=causal1", "signal")]
    [InlineData("emd-cnn", "model.name=lda", "covariance")]
    [InlineData("covariance", "extract.arrays=signal,band-power,multitaper", "band-power")]
    [InlineData("ensemble", "extract.arrays=signal,band-power,multitaper", "band-power multitaper")]
    [InlineData("covariance", "model.input=multitaper+band-power", "multitaper band-power")]
    public void A_model_reads_the_arrays_that_suit_it_and_they_are_extracted(
        string method,
        string settings,
        string arrays
    )
    {
        var study = Requests.Resolve(method, settings);

        Assert.Equal(arrays.Split(' '), ModelInputs.Arrays(study));
        Assert.Empty(arrays.Split(' ').Except(study.Extract.Arrays));
    }

    [Theory]
    [InlineData("emd-cnn", "", "eeg")]
    [InlineData("emd-cnn", "model.name=cnn3d", "imf1 imf2 imf3")]
    [InlineData("emd-cnn", "model.name=cnn3d model.components=eeg+imf4", "eeg imf4")]
    [InlineData("emd-cnn", "model.components=all extract.modes.count=2", "eeg imf1 imf2")]
    [InlineData("ensemble", "", "eeg prc1 prc2 prc3")]
    public void A_model_learns_from_the_chosen_components(string method, string settings, string components) =>
        Assert.Equal(components.Split(' '), ModelInputs.Components(Requests.Resolve(method, settings)));

    [Fact]
    public void Electrodes_are_chosen_by_any_of_their_names_each_once_and_in_order() =>
        Assert.Equal([0, 4, 6], ModelInputs.Electrodes(new ModelSettings { Channels = "o1+T3+Fp1+T7" }, Electrodes));

    [Fact]
    public void Pairs_are_chosen_by_name_or_set_among_those_that_the_cohort_has()
    {
        var pairs = ElectrodePairs.Chosen(new ModelSettings { Pairs = "T3-T4+longitudinal" }, Electrodes);

        ElectrodePair[] expected =
        [
            new("T7-T8", "transversal", 4, 5),
            new("Fp1-O1", "longitudinal", 0, 6),
            new("F3-O1", "longitudinal", 2, 6),
        ];
        Assert.Equal(expected, pairs);
    }

    [Fact]
    public void Each_pair_becomes_a_cell_on_request()
    {
        var study = ElectrodePairs.Expand(Requests.Resolve("itd-connectivity", "model.pairs=each"), Electrodes);

        var pairs = Sweep.Cells(study).Select(cell => cell.Study.Model.Pairs);
        Assert.Equal(["Fp1-Fp2", "F3-F4", "T7-T8", "Fp1-O1", "F3-O1"], pairs);
    }
}
