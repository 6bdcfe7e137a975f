using System.Numerics.Tensors;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Tests.Networks;

public class NetworkTests
{
    private static Network Create(ModelSettings model, int images = 1, TrainSettings? train = null) =>
        new(Learners.ImageNetwork(model).Architecture(model, images), train ?? new TrainSettings(), seed: 1);

    private static float[] Draws(long count, int seed)
    {
        var values = new float[count];
        for (var i = 0; i < count; i++)
        {
            var mixed = (ulong)(i + seed * 1000003L) * 0x9E3779B97F4A7C15;
            values[i] = ((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15 >> 40) / (float)(1 << 24) - 0.5f;
        }

        return values;
    }

    [Theory]
    [InlineData("design1", 646_273)]
    [InlineData("design2", 1_044_801)]
    [InlineData("resnet50", 23_512_130)]
    public void A_network_has_its_published_parameters(string name, long count)
    {
        using var network = Create(new ModelSettings { Name = name, FromScratch = true });
        Assert.Equal(count, network.Module.parameters().Sum(parameter => parameter.numel()));
    }

    [Fact]
    public void Resnet_with_weights_from_a_file_computes_what_pytorch_does()
    {
        using var folder = new TempFolder();
        using var pack = new ArrayPack();
        var expected = Oracle.Load("resnet");
        foreach (var (seed, (name, extents)) in expected["shapes"]!.AsObject().Index())
        {
            long[] shape = [.. extents.Doubles().Select(extent => (long)extent)];
            var values = pack.Add<float>(name, shape);
            var (scale, offset) =
                shape.Length > 1
                    ? (3.5f / MathF.Sqrt(values.Length / shape[0]), 0)
                    : (
                        0.2f,
                        name.EndsWith("weight", StringComparison.Ordinal)
                        || name.EndsWith("var", StringComparison.Ordinal)
                            ? 1
                            : 0
                    );
            Array.ConvertAll(Draws(values.Length, seed), draw => scale * draw + offset).CopyTo(values);
        }

        using (var file = File.Create(folder["w.safetensors"]))
            pack.WriteTo(bytes => file.Write(bytes.Span));
        using var network = Create(new ModelSettings { Name = "resnet50", Weights = folder["w.safetensors"] });
        using (var saved = new ArrayFile(File.OpenHandle(folder["w.safetensors"]), ""))
            TensorFiles.Load(
                saved,
                "",
                network.Module.state_dict().Where(entry => entry.Key.StartsWith("fc.", StringComparison.Ordinal))
            );
        var input = Draws(2 * 12288, 999);
        var logits = network.Logits(
            new NetworkData(2, (index, values, _) =>
                TensorPrimitives.Multiply(input.AsSpan(index * 12288, 12288), 2 + 4 * index, values)
            ),
            CancellationToken.None
        );
        Oracle.Close(expected["logits"].Doubles(), logits, 1e-3);
    }

    [Fact]
    public void Resnet_without_weights_says_how_to_get_them() =>
        Assert.Contains(
            "torchvision",
            Assert.Throws<StudyException>(() => Create(new ModelSettings { Name = "resnet50" })).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Asking_for_cuda_without_it_is_a_clear_error()
    {
        Assert.SkipWhen(torch.cuda.is_available(), "This machine has CUDA.");
        Assert.Contains(
            "no CUDA",
            Assert
                .Throws<StudyException>(() => Create(new ModelSettings(), train: new TrainSettings { Device = "cuda" }))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Training_that_is_interrupted_again_and_again_ends_on_the_same_bits()
    {
        using var bench = new Bench(new SyntheticOptions { SubjectsPerClass = 2, Seconds = 5 });
        var study = Bench.StudyOf(
            "emd-cnn",
            "model.name=design2",
            "train.epochs=3",
            "train.patience=5",
            "train.augment=shift+noise+time-mask+frequency-mask",
            "train.class_weights=true"
        );
        var dataset = bench.Build(study);
        using var learner = Learners.Create(
            new Inputs(bench.Store, dataset.Recordings, dataset.Preparation.Electrodes, study)
        );
        var protocols = new Protocols(new Participants(dataset), study);
        var fold = protocols.FoldOf(new SubjectSplit([0, 1, 3], [2], []), learner.ExamplesOf, null);

        string Weights(string unit, int stepsAtATime)
        {
            for (var attempt = 1; ; attempt++)
            {
                using var stop = new CancellationTokenSource();
                using var pack = new ArrayPack();
                var steps = 0;
                void Count(UnitProgress progress)
                {
                    if (++steps == stepsAtATime)
                        stop.Cancel();
                }

                try
                {
                    using var model = learner.Fit(
                        fold.Training,
                        fold.Validation,
                        new Fitting(7, stop.Token)
                        {
                            Checkpoints = (new RunFolder(bench.Store, "run").Unit(unit), new Lease(1, attempt)),
                            Progress = Count,
                        }
                    );
                    model.Save(pack);
                    Assert.Equal(stepsAtATime == 0 ? 1 : 12 / stepsAtATime + 1, attempt);
                    return pack.WriteTo(_ => { });
                }
                catch (OperationCanceledException)
                {
                    Assert.Equal(stepsAtATime, steps);
                }
            }
        }

        Assert.Equal(Weights("whole", 0), Weights("broken", 3));
    }

    [Fact]
    public void Training_stops_early_and_keeps_the_best_epoch()
    {
        // The validation examples have the opposite classes, so every epoch is worse than the one before.
        using var network = new Network(
            new Architecture(() => torch.nn.Linear(1, 1), [1], 0.1, 4),
            new TrainSettings { Epochs = 50, Patience = 2 },
            seed: 1
        );
        var training = new NetworkData(
            8,
            (index, values, _) => values[0] = index % 2 * 2 - 1,
            [.. Enumerable.Range(0, 8).Select(index => index % 2 == 1)]
        );
        network.Fit(
            training,
            training with
            {
                IsAdhd = [.. training.IsAdhd!.Select(adhd => !adhd)],
            },
            new Fitting(1, CancellationToken.None)
        );
        Assert.Equal(3, network.Details.Curve.Count);
        var loss = network
            .Probabilities(training, CancellationToken.None)
            .Select((probability, index) => -Math.Log(index % 2 == 1 ? 1 - probability : probability))
            .Average();
        Assert.Equal(network.Details.Curve[0].ValidationLoss!.Value, loss, 1e-5);
    }

    [Theory]
    [InlineData("all-electrodes", "train.epochs=12")]
    [InlineData("cnn3d", "train.epochs=5")]
    [InlineData("design2", "train.epochs=5")]
    public void A_network_learns_a_planted_rhythm(string name, string epochs) =>
        Assert.InRange(
            Bench.Auc(
                new SyntheticOptions
                {
                    SubjectsPerClass = 8,
                    Seconds = 20,
                    Electrodes = ["O1", "O2", "Pz"],
                    Strength = 2,
                },
                Bench.StudyOf("emd-cnn", $"model.name={name}", epochs, "evaluate.folds=2", "train.validation_share=0")
            ),
            0.9,
            1
        );
}
