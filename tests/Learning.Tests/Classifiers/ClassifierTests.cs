using System.Text.Json.Nodes;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tests.Classifiers;

public class ClassifierTests
{
    private static readonly JsonNode Expected = Oracle.Load("classifiers");
    private static readonly bool[] Classes = [.. Expected["y"].Doubles().Select(value => value > 0)];
    private static readonly LabelledRows Training = new(
        new Rows(600, 6, Expected["x"].Floats()[..3600]),
        Classes[..600]
    );
    private static readonly Rows Test = new(1000, 6, Expected["x"].Floats()[3600..]);

    public static TheoryData<string> Names => [.. Expected["accuracy"]!.AsObject().Select(entry => entry.Key)];

    private static IClassifier Fit(ModelSettings model, int seed = 0)
    {
        var classifier = Learners.Classifier(new Study { Model = model });
        classifier.Fit(Training, Training, new Fitting(seed, CancellationToken.None));
        return classifier;
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Accuracy_is_within_two_points_of_scikit_learns(string name)
    {
        var accuracies = Enumerable
            .Range(0, name is "tree" or "bagged-trees" or "random-forest" ? 10 : 1)
            .Select(seed =>
                Fit(new ModelSettings { Name = name }, seed)
                    .Probabilities(Test, CancellationToken.None)
                    .Select((probability, row) => probability > 0.5 == Classes[600 + row] ? 1.0 : 0)
                    .Average()
            );
        Assert.Equal((double)Expected["accuracy"]![name]!, accuracies.Average(), 0.02);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_saved_classifier_gives_the_same_probabilities(string name)
    {
        using var folder = new TempFolder();
        using var pack = new ArrayPack();
        var (store, model) = (new StoreFolder(folder.Path), new ModelSettings { Name = name });
        var (fitted, loaded) = (Fit(model), Learners.Classifier(new Study { Model = model }));
        fitted.Save(pack);
        using var saved = ArrayFile.Open(
            store,
            new RunFolder(store, "run").Unit("final").SaveArrays(new Lease(1, 1), "weights", pack)
        );
        loaded.Load(saved);
        Assert.Equal(
            fitted.Probabilities(Test, CancellationToken.None),
            loaded.Probabilities(Test, CancellationToken.None)
        );
    }

    [Fact]
    public void Decision_values_and_logistic_probabilities_match_scikit_learns()
    {
        var decisions = ((SupportVectorMachine)Fit(new ModelSettings { Name = "svm" })).Decisions(
            Test,
            CancellationToken.None
        );
        Assert.All(Expected["decisions"].Doubles().Zip(decisions), pair => Assert.Equal(pair.First, pair.Second, 1e-2));
        Oracle.Close(
            Expected["logistic"].Doubles(),
            Fit(new ModelSettings { Name = "logistic", C = 0.01 }).Probabilities(Test, CancellationToken.None)[..200],
            1e-3
        );
    }

    [Fact]
    public void A_missing_value_takes_the_training_mean_and_a_constant_feature_is_zero() =>
        Assert.Equal(
            [0, 0, 0, 3, 0, 0],
            Scaler
                .Fit(new Rows(3, 3, [1, 5, float.NaN, 3, 5, float.NaN, float.NaN, 5, float.NaN]))
                .Apply(new Rows(2, 3, [float.NaN, 9, 1, 5, 5, float.NaN]))
                .Values
        );

    [Fact]
    public void Selection_finds_planted_features_among_noise()
    {
        var random = new SeededRandom(3);
        var rows = new Rows(400, 60, [.. Enumerable.Range(0, 400 * 60).Select(_ => (float)random.NextDouble())]);

        // Neither of the first two features says anything alone.
        bool[] classes =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(row => 4 * (rows[row][7] - 0.5) * (rows[row][21] - 0.5) + rows[row][40] - 0.5 > 0),
        ];
        var weights = NeighbourhoodSelection.Weigh(
            rows,
            classes,
            new SelectionSettings(),
            new Fitting(1, CancellationToken.None)
        );
        Assert.Equal(
            [7, 21, 40],
            Enumerable.Range(0, 60).OrderByDescending(feature => weights[feature]).Take(3).Order()
        );
        Assert.InRange(weights.Count(weight => weight > 0.02 * weights.Max()), 3, 15);
    }

    [Fact]
    public void A_fold_selects_and_scales_without_looking_at_other_examples()
    {
        float[] Fitted(float unseen)
        {
            var table = new FeatureTable([100, 20], 6);
            for (var row = 0; row < 100; row++)
                Training.Rows[row].CopyTo(table[0, row]);
            for (var row = 0; row < 20; row++)
                table[1, row].Fill(unseen * row);
            using var learner = new FeatureLearner(
                new Study
                {
                    Model = new ModelSettings { Name = "lda", Selection = "nca" },
                },
                table
            );
            Example[] examples = [.. table.ExamplesOf(0)];
            using var model = learner.Fit(
                new LabelledExamples(examples, Classes[..100], new int[100]),
                new LabelledExamples([], [], []),
                new Fitting(1, CancellationToken.None)
            );
            return [.. model.Details.FeatureWeights!, .. model.Score(examples, CancellationToken.None)];
        }

        Assert.Equal(Fitted(0), Fitted(1000));
    }
}
