using System.Text.Json;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Training;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Tests.Networks.Training;

public class TrainingTests
{
    /// <summary>One weight and one bias: a logistic regression on one value.</summary>
    private static readonly Architecture Line = new(() => torch.nn.Linear(1, 1), [1], LearningRate: 0.1, BatchSize: 4)
    {
        BytesPerExample = sizeof(float),
    };

    private static readonly Fitting Plain = new(1, CancellationToken.None);
    private static readonly NetworkData NoExamples = NetworkData.OfFloats(0, 1, (_, _) => { }, isAdhd: []);

    [Fact]
    public void Asking_for_cuda_without_it_is_a_clear_error()
    {
        Assert.SkipWhen(torch.cuda.is_available(), "This machine has CUDA.");

        var refusal = Assert.Throws<StudyException>(() => new Network(Line, new TrainSettings { Device = "cuda" }, 1));

        Assert.Contains("no CUDA", refusal.Message, StringComparison.Ordinal);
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
        using var learner = Learners.Create(bench.InputsOf(dataset));
        var protocols = new Protocols(new Participants(dataset), study);
        var fold = protocols.FoldOf(new SubjectSplit([0, 1, 3], [2], []), learner.ExamplesOf, cap: null);
        var run = new RunFolder(bench.Store, "run");

        string? Attempt(string unit, int attempt, int steps) =>
            TryFit(learner, fold, new LeasedFolder(run.Unit(unit), new Lease(1, attempt)), steps);

        // There are twelve steps, so four attempts of three do them all, and the fifth only has to finish.
        var uninterrupted = Attempt("whole", attempt: 1, steps: int.MaxValue);
        Assert.NotNull(uninterrupted);
        for (var attempt = 1; attempt <= 4; attempt++)
            Assert.Null(Attempt("broken", attempt, steps: 3));
        Assert.Equal(uninterrupted, Attempt("broken", attempt: 5, steps: 1));
    }

    [Fact]
    public void A_networks_permutation_that_was_stopped_goes_on_from_there()
    {
        using var bench = new Bench(
            new SyntheticOptions
            {
                SubjectsPerClass = 4,
                Seconds = 10,
                Electrodes = ["O1"],
            }
        );
        string[] settings =
        [
            "evaluate.folds=2",
            "evaluate.permutations=1",
            "train.epochs=4",
            "train.validation_share=0",
        ];
        var results = bench.Train(Bench.StudyOf("eegnet", settings), only: UnitKind.Setup);
        var fractions = new List<double>();
        using var stop = new CancellationTokenSource();

        void StopInTheSecondFold(UnitProgress progress)
        {
            if (progress.Fraction >= 0.75)
                stop.Cancel();
        }

        var unit = new Unit(UnitKind.Permutation);
        var stopped = new UnitRunner(results, new Lease(1, 1), StopInTheSecondFold, stop.Token);
        Assert.Throws<OperationCanceledException>(() => stopped.Run(unit));
        new UnitRunner(results, new Lease(1, 2), step => fractions.Add(step.Fraction), CancellationToken.None).Run(
            unit
        );

        Assert.Equal([0.875, 1], fractions);
        Assert.True(results.Folder.Unit(unit.Id).IsDone);
    }

    [Fact]
    public void Training_stops_early_and_keeps_the_best_epoch()
    {
        // The validation examples have the opposite classes, so every epoch is worse than the one before.
        bool[] isAdhd = [false, true, false, true, false, true, false, true];
        var training = NetworkData.OfFloats(
            isAdhd.Length,
            1,
            (index, values) => values[0] = isAdhd[index] ? 1 : -1,
            isAdhd
        );
        var validation = training with { IsAdhd = Array.ConvertAll(isAdhd, adhd => !adhd) };
        using var network = new Network(Line, new TrainSettings { Epochs = 50, Patience = 2 }, seed: 1);

        network.Fit(training, validation, Plain);

        var probabilities = network.Probabilities(validation, CancellationToken.None);
        var losses = probabilities.Zip(validation.IsAdhd, (p, adhd) => -Math.Log(adhd ? p : 1 - p));
        Assert.Equal(3, network.Details.Curve.Count);
        Assert.Equal(network.Details.Curve[0].ValidationLoss!.Value, losses.Average(), 1e-5);
    }

    [Theory]
    [InlineData(false, 0.25)]
    [InlineData(true, 0.5)]
    public void With_nothing_to_go_on_a_network_learns_the_weighted_share_of_adhd(bool classWeights, double share)
    {
        var blank = NetworkData.OfFloats(4, 1, (_, values) => values.Clear(), [true, false, false, false]);
        var startingHigh = Line with { Initialise = module => SetAllWeights(module, 1) };
        using var network = new Network(
            startingHigh,
            new TrainSettings { Epochs = 80, ClassWeights = classWeights },
            1
        );

        network.Fit(blank, NoExamples, Plain);

        Assert.Equal(share, network.Probabilities(blank, CancellationToken.None)[0], 0.02);
    }

    [Theory]
    [InlineData(1, 4, 1)]
    [InlineData(8, 4, 2)]
    [InlineData(9, 4, 2)]
    [InlineData(10, 4, 3)]
    [InlineData(3, 1, 3)]
    public void An_epoch_drops_only_a_lone_last_example(int examples, int batchSize, int steps)
    {
        var blank = NetworkData.OfFloats(examples, 1, (_, values) => values.Clear(), new bool[examples]);
        using var network = new Network(Line, new TrainSettings { Epochs = 1, BatchSize = batchSize }, seed: 1);
        var fractions = new List<double>();

        network.Fit(blank, NoExamples, Plain with { Progress = progress => fractions.Add(progress.Fraction) });

        Assert.Equal(steps, fractions.Count);
        Assert.Equal(1, fractions[^1]);
    }

    [Fact]
    public void A_checkpoint_that_cannot_be_written_in_the_background_fails_the_fit()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["runs"], "A file stands where the folder should be made.");
        var unit = new RunFolder(new StoreFolder(folder[""]), "run").Unit("fold");
        var blank = NetworkData.OfFloats(8, 1, (_, values) => values.Clear(), new bool[8]);
        using var network = new Network(Line, new TrainSettings { Epochs = 1, CheckpointSeconds = 0 }, seed: 1);
        var fitting = Plain with { Checkpoints = new LeasedFolder(unit, new Lease(1, 1)) };

        Assert.Throws<StoreException>(() => network.Fit(blank, NoExamples, fitting));
    }

    [Fact]
    public void The_state_in_a_stored_checkpoint_is_read_by_its_stored_names()
    {
        const string Stored = """{"generator":7,"epoch":2,"batch":3,"lossSum":1.5,"correct":4,"curve":[]}""";

        var state = JsonSerializer.Deserialize<TrainingState>(Stored, StoreJson.Options)!;

        Assert.Equal((7, 2, 3), (state.Seed, state.EpochsDone, state.BatchesDone));
        Assert.Equal((1.5, 4), (state.LossSum, state.Correct));
    }

    private static void SetAllWeights(torch.nn.Module module, float value)
    {
        foreach (var parameter in module.parameters())
            torch.nn.init.constant_(parameter, value);
    }

    /// <summary>The hash of the fitted weights, or null if the fit was stopped after so many steps.</summary>
    private static string? TryFit(ILearner learner, Fold fold, LeasedFolder checkpoints, int steps)
    {
        using var stop = new CancellationTokenSource();
        var stepsDone = 0;

        void CountStep(UnitProgress _)
        {
            stepsDone++;
            if (stepsDone == steps)
                stop.Cancel();
        }

        try
        {
            var fitting = new Fitting(7, stop.Token) { Checkpoints = checkpoints, Progress = CountStep };
            using var model = learner.Fit(fold.Training, fold.Validation, fitting);
            using var pack = new ArrayPack();
            model.Save(pack);
            return pack.WriteTo(_ => { });
        }
        catch (OperationCanceledException)
        {
            Assert.Equal(steps, stepsDone);
            return null;
        }
    }
}
