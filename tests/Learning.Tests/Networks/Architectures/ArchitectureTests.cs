using System.Numerics.Tensors;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Signals;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tests.Networks.Architectures;

public class ArchitectureTests
{
    private static readonly SegmentShape PublicSegment = new(Electrodes: 19, Samples: 640, RateHz: 128);

    [Theory]
    [InlineData("design1", 1, 646_273)]
    [InlineData("design2", 1, 1_044_801)]
    [InlineData("all-electrodes", 19, 650_881)]
    [InlineData("all-modes", 114, 4_677)]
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
        Assert.Equal(1_729, CountParameters(EegNet.Describe(PublicSegment)));
        Assert.Equal(34_001, CountParameters(ShallowConvNet.Describe(PublicSegment)));
    }

    [Theory]
    [InlineData("eegnet")]
    [InlineData("shallow-convnet")]
    [InlineData("all-modes")]
    public void A_small_network_gives_the_logits_of_pytorch_on_the_same_weights(string name)
    {
        var expected = Oracle.Load(name);
        var architecture = name switch
        {
            "eegnet" => EegNet.Describe(PublicSegment),
            "shallow-convnet" => ShallowConvNet.Describe(PublicSegment),
            _ => AllModes.Network.CreateArchitecture(new ModelSettings(), images: 114),
        };
        using var folder = new TempFolder();
        DrawnWeights.Write(folder["weights"], expected["shapes"]!.AsObject());
        using var weights = new ArrayFile(File.OpenHandle(folder["weights"]), "weights");
        using var network = new Network(architecture, new TrainSettings(), seed: null);
        TensorFiles.Load(weights, prefix: "", network.Module.state_dict().Where(entry => entry.Value.dim() > 0));

        void Fill(int index, Span<float> values) =>
            TensorPrimitives.Multiply(DrawnWeights.Draws(values.Length, 900 + index), 2 + 4 * index, values);

        var examples = NetworkData.OfFloats(4, architecture.FloatsPerExample, Fill);
        Oracle.Close(expected["logits"].Doubles(), network.Logits(examples, CancellationToken.None), 1e-4);
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(128, 1)]
    [InlineData(250, 5)]
    [InlineData(1000, 2.5)]
    public void A_network_on_the_signal_takes_any_rate_and_length(double rateHz, double seconds)
    {
        var segment = new SegmentShape(Electrodes: 1, (int)(rateHz * seconds), rateHz);
        var example = NetworkData.OfFloats(1, segment.Samples, (_, values) => values.Fill(1));
        foreach (var architecture in (Architecture[])[EegNet.Describe(segment), ShallowConvNet.Describe(segment)])
        {
            using var network = new Network(architecture, new TrainSettings(), seed: 1);

            Assert.True(float.IsFinite(Assert.Single(network.Logits(example, CancellationToken.None))));
        }
    }

    [Fact]
    public void Training_keeps_eegnets_spatial_filters_within_a_norm_of_one()
    {
        var segment = new SegmentShape(Electrodes: 4, Samples: 128, RateHz: 128);
        var noise = NetworkData.OfFloats(
            count: 4,
            width: 4 * 128,
            (index, values) => DrawnWeights.Draws(values.Length, index).CopyTo(values),
            isAdhd: [true, false, true, false]
        );
        using var network = new Network(
            EegNet.Describe(segment),
            new TrainSettings { Epochs = 1, LearningRate = 2 },
            1
        );

        network.Fit(noise, noise, new Fitting(1, CancellationToken.None));

        var norms = network.Module.get_parameter("spatial.weight")!.detach().flatten(1).norm(1).Download();
        Assert.Equal(1, norms.Max(), 1e-5);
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
