using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using TorchSharp;

namespace AdhdEeg.Learning.Tests.Running;

public sealed class TrustTests : IDisposable
{
    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 4,
        Seconds = 10,
        Electrodes = ["O1", "O2"],
    };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private Prediction Predict(RunResults run, Waveforms signal)
    {
        EdfWriter.Write(_folder["new.edf"], signal);
        return new Predictor(run).Predict(new RecordingSource(_folder["new.edf"]), CancellationToken.None);
    }

    [Fact]
    public void A_network_that_diverges_is_said_to_and_predicts_nothing()
    {
        using var bench = new Bench(Small);
        var study = Bench.StudyOf("emd-cnn", "evaluate.folds=2", "train.epochs=3", "train.validation_share=0");
        var run = bench.Train(study with { Train = study.Train with { LearningRate = 1e30 } });

        var summary = new RunSummary(run);
        Assert.Equal("diverged", summary.Headline.Trouble);
        Assert.Equal(0, summary.Headline.Accuracy);
        Assert.Contains(summary.Caveats.All(), caveat =>
            caveat.StartsWith("Diverged in the subject-wise test: fold 1; fold 2.", StringComparison.Ordinal)
        );
        var child = SyntheticCohort.Subject(Small, 99, adhd: false);
        var refusal = Assert.Throws<InputException>(() => Predict(run, child));
        Assert.Contains("diverged", refusal.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_recording_that_is_unlike_all_the_training_data_is_warned_of()
    {
        var options = new SyntheticOptions { SubjectsPerClass = 5, Seconds = 30 };
        using var bench = new Bench(options);
        var run = bench.Train(Bench.StudyOf("covariance", "evaluate.folds=2"));
        var child = SyntheticCohort.Subject(options, 99, adhd: false);
        var random = new SeededRandom(1);
        var noise = child with
        {
            Fill = (_, _, samples) =>
            {
                foreach (ref var sample in samples)
                    sample = random.NextGaussian(0, 20);
            },
        };
        var mislabelled = child with { Labels = random.Shuffled(child.Labels) };

        Assert.All(Enumerable.Range(90, 6), number =>
            Assert.Empty(Predict(run, SyntheticCohort.Subject(options, number, adhd: number % 2 == 0)).Warnings)
        );
        Assert.Contains(Predict(run, noise).Warnings, warning =>
            warning.Contains("far from the training data in its spectrum", StringComparison.Ordinal)
        );
        Assert.Contains(Predict(run, mislabelled).Warnings, warning =>
            warning.Contains("far from the training data in its covariance", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("emd-cnn")]
    [InlineData("mvmd-bilstm", "prepare.electrodes=O1,O2", "prepare.random_segments=2", "model.selection=off")]
    [InlineData(
        "tsne-cnn",
        "prepare.segment_seconds=1",
        "prepare.same_seconds=2",
        "model.tsne.sample=100",
        "model.tsne.iterations=50"
    )]
    public void A_cancelled_fit_leaves_no_more_tensors_than_a_model_that_was_disposed(
        string method,
        params string[] settings
    )
    {
        using var bench = new Bench(Small with { Seconds = 12 });

        // Tensors are counted by thread, and a batch is made on another than frees it. So each fit has just one.
        var study = Bench.StudyOf(method, [.. settings, "train.epochs=1", "train.batch_size=1000"]);
        var dataset = bench.Build(study);
        using var learner = Learners.Create(bench.InputsOf(dataset));
        var protocols = new Protocols(new Participants(dataset), study);
        var fold = protocols.FoldOf(new SubjectSplit([0, 1, 6, 7], [], []), learner.ExamplesOf, cap: null);
        using var stop = new CancellationTokenSource();

        void Fit(Fitting fitting) => learner.Fit(fold.Training, fold.Validation, fitting).Dispose();

        void StopAtTheFirstLoss(UnitProgress progress)
        {
            if (progress.Loss is not null)
                stop.Cancel();
        }

        var before = LiveTensors();
        var model = learner.Fit(fold.Training, fold.Validation, new Fitting(1, CancellationToken.None));
        var heldByModel = LiveTensors() - before;
        model.Dispose();
        var leftByDisposed = LiveTensors() - before;

        before = LiveTensors();
        Assert.Throws<OperationCanceledException>(() =>
            Fit(new Fitting(1, stop.Token) { Progress = StopAtTheFirstLoss })
        );
        var leftByCancelled = LiveTensors() - before;

        Assert.InRange(leftByDisposed, long.MinValue, heldByModel - 1);
        Assert.InRange(leftByCancelled, long.MinValue, leftByDisposed);
    }

    [Fact]
    public void The_stack_gives_no_weight_to_members_that_only_recognise_siblings()
    {
        // Each child is there three times, as a family, and the classes do not differ.
        var options = new SyntheticOptions
        {
            SubjectsPerClass = 10,
            Seconds = 10,
            Difference = PlantedDifference.None,
        };
        using var bench = new Bench(options);
        var study = Bench.StudyOf("covariance", "model.name=stack", "model.c=1", "evaluate.group_by=family");
        var built = bench.Build(study);
        var dataset = built with { Recordings = [.. built.Recordings.SelectMany(AsTriplets)] };

        float WeightOfTheMember(string? groupBy)
        {
            using var learner = Learners.Create(bench.InputsOf(dataset));
            var protocols = new Protocols(new Participants(dataset, groupBy: groupBy), study);
            var fold = protocols.FoldOf(protocols.Final(0), learner.ExamplesOf, cap: null);
            using var model = learner.Fit(fold.Training, fold.Validation, new Fitting(1, CancellationToken.None));
            using var pack = new ArrayPack();
            model.Save(pack);
            return pack.Get<float>("stack.weights")[0];
        }

        var whenSiblingsLeak = WeightOfTheMember(groupBy: null);
        Assert.InRange(whenSiblingsLeak, 0.3, float.MaxValue);
        Assert.InRange(WeightOfTheMember(groupBy: "family"), -1, whenSiblingsLeak / 2);
    }

    private static long LiveTensors() => DisposeScopeManager.Statistics.ThreadTotalLiveCount;

    private static IEnumerable<DatasetRecording> AsTriplets(DatasetRecording child)
    {
        var family = new Dictionary<string, string> { ["family"] = child.Subject };
        for (var sibling = 0; sibling < 3; sibling++)
            yield return child with
            {
                Subject = $"{child.Subject}-{sibling}",
                Columns = family,
            };
    }
}
