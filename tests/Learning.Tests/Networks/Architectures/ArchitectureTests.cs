using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tests.Networks.Architectures;

public class ArchitectureTests
{
    [Theory]
    [InlineData("design1", 1, 646_273)]
    [InlineData("design2", 1, 1_044_801)]
    [InlineData("all-electrodes", 19, 650_881)]
    [InlineData("cnn3d", 3, 665_569)]
    [InlineData("resnet50", 1, 23_512_130)]
    public void An_image_network_has_the_parameters_that_its_file_states(string name, int images, long count)
    {
        var model = new ModelSettings { Name = name, FromScratch = true };

        Assert.Equal(count, CountParameters(Learners.ImageNetwork(model).CreateArchitecture(model, images)));
    }

    [Fact]
    public void The_other_networks_have_the_parameters_that_their_files_state()
    {
        Assert.Equal(303_962, CountParameters(Causal1.Describe(steps: 1271, channels: 12)));
        Assert.Equal(376_352, CountParameters(Causal2.Describe(steps: 1271, channels: 12)));
        Assert.Equal(355_622, CountParameters(BiLstm.Describe(features: 407)));
    }

    [Theory]
    [InlineData("all-electrodes", "train.epochs=12")]
    [InlineData("cnn3d", "train.epochs=5")]
    [InlineData("design2", "train.epochs=5")]
    public void A_network_learns_a_planted_rhythm(string name, string epochs)
    {
        var options = new SyntheticOptions
        {
            SubjectsPerClass = 8,
            Seconds = 20,
            Electrodes = ["O1", "O2", "Pz"],
            Strength = 2,
        };
        string[] settings = [$"model.name={name}", epochs, "evaluate.folds=2", "train.validation_share=0"];

        Assert.InRange(Bench.Auc(options, Bench.StudyOf("emd-cnn", settings)), 0.9, 1);
    }

    private static long CountParameters(Architecture architecture)
    {
        using var network = new Network(architecture, new TrainSettings(), seed: 1);
        return network.Module.parameters().Sum(parameter => parameter.numel());
    }
}
