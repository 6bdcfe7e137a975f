using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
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
        Assert.Equal(("diverged", 0), (summary.Headline.Trouble, summary.Headline.Accuracy));
        Assert.Contains(summary.Caveats.All(), caveat =>
            caveat.StartsWith("Diverged in the subject-wise test: fold 1; fold 2.", StringComparison.Ordinal)
        );
        Assert.Contains(
            "diverged",
            Assert.Throws<InputException>(() => Predict(run, SyntheticCohort.Subject(Small, 99, adhd: false))).Cause,
            StringComparison.Ordinal
        );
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
            warning.Contains("far from all the training data in its spectrum", StringComparison.Ordinal)
        );
        Assert.Contains(Predict(run, mislabelled).Warnings, warning =>
            warning.Contains("far from all the training data in its covariance", StringComparison.Ordinal)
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
        var study = Bench.StudyOf(method, [.. settings, "train.epochs=1"]);
        var dataset = bench.Build(study);
        using var learner = Learners.Create(
            new Inputs(bench.Store, dataset.Recordings, dataset.Preparation.Electrodes, study)
        );
        var fold = new Protocols(new Participants(dataset), study).FoldOf(
            new SubjectSplit([0, 1, 6, 7], [], []),
            learner.ExamplesOf,
            null
        );
        static long LeftBy(Action fit)
        {
            var before = DisposeScopeManager.Statistics.ThreadTotalLiveCount;
            fit();
            return DisposeScopeManager.Statistics.ThreadTotalLiveCount - before;
        }

        using var stop = new CancellationTokenSource();
        var stopsInTheFirstEpoch = new Fitting(1, stop.Token)
        {
            Progress = progress => (progress.Loss is null ? null : stop)?.Cancel(),
        };
        var whole = LeftBy(() =>
            learner.Fit(fold.Training, fold.Validation, new Fitting(1, CancellationToken.None)).Dispose()
        );
        var cancelled = LeftBy(() =>
            Assert.Throws<OperationCanceledException>(() =>
                learner.Fit(fold.Training, fold.Validation, stopsInTheFirstEpoch)
            )
        );
        Assert.InRange(cancelled, 0, whole);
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
        var dataset = built with
        {
            Recordings =
            [
                .. built.Recordings.SelectMany(child =>
                    Enumerable
                        .Range(0, 3)
                        .Select(sibling =>
                            child with
                            {
                                Subject = $"{child.Subject}-{sibling}",
                                Columns = new Dictionary<string, string> { ["family"] = child.Subject },
                            }
                        )
                ),
            ],
        };

        float WeightOfTheMember(string? groupBy)
        {
            using var learner = Learners.Create(
                new Inputs(bench.Store, dataset.Recordings, dataset.Preparation.Electrodes, study)
            );
            var protocols = new Protocols(new Participants(dataset, groupBy: groupBy), study);
            var fold = protocols.FoldOf(protocols.Final(0), learner.ExamplesOf, null);
            using var model = learner.Fit(fold.Training, fold.Validation, new Fitting(1, CancellationToken.None));
            using var pack = new ArrayPack();
            model.Save(pack);
            return pack.Get<float>("stack.weights")[0];
        }

        Assert.InRange(WeightOfTheMember("family"), -1, WeightOfTheMember(null) / 2);
    }
}
