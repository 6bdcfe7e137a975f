using System.Text.Json.Nodes;
using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tests.Classifiers;

public class ClassifierTests
{
    private const int Width = 6;
    private const int TrainingCount = 600;
    private const int TestCount = 1000;

    private static readonly JsonNode Expected = Oracle.Load("classifiers");
    private static readonly float[] Values = Expected["x"].Floats();
    private static readonly bool[] IsAdhd = Array.ConvertAll(Expected["y"].Doubles(), value => value > 0);
    private static readonly Rows TrainingRows = new(TrainingCount, Width, Values[..(TrainingCount * Width)]);
    private static readonly Rows TestRows = new(TestCount, Width, Values[(TrainingCount * Width)..]);

    public static TheoryData<string> Names => [.. Expected["accuracy"]!.AsObject().Select(entry => entry.Key)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Accuracy_is_within_two_points_of_scikit_learns(string name)
    {
        var seeds = name is "tree" or "bagged-trees" or "random-forest" ? 10 : 1;
        var model = new ModelSettings { Name = name };

        var accuracy = Enumerable.Range(0, seeds).Average(seed => Accuracy(Fit(model, seed)));

        Assert.Equal((double)Expected["accuracy"]![name]!, accuracy, 0.02);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_saved_classifier_gives_the_same_probabilities(string name)
    {
        using var folder = new TempFolder();
        var store = new StoreFolder(folder.Path);
        var model = new ModelSettings { Name = name };
        var fitted = Fit(model);
        using var pack = new ArrayPack();
        fitted.Save(pack);
        var file = new RunFolder(store, "run").Unit("final").SaveArrays(new Lease(1, 1), "weights", pack);

        using var saved = ArrayFile.Open(store, file);
        var loaded = Learners.Classifier(new Study { Model = model });
        loaded.Load(saved);

        Assert.Equal(Score(fitted), Score(loaded));
    }

    [Fact]
    public void An_svms_decision_values_match_scikit_learns()
    {
        var svm = (SupportVectorMachine)Fit(new ModelSettings { Name = "svm" });
        var expected = Expected["decisions"].Doubles();

        var decisions = svm.Decisions(TestRows, CancellationToken.None);

        Assert.NotEmpty(expected);
        Assert.All(expected, (decision, row) => Assert.Equal(decision, decisions[row], 1e-2));
    }

    [Fact]
    public void Logistic_probabilities_match_scikit_learns()
    {
        var probabilities = Score(Fit(new ModelSettings { Name = "logistic", C = 0.01 }));

        Oracle.Close(Expected["logistic"].Doubles(), probabilities[..200], 1e-3);
    }

    private static IClassifier Fit(ModelSettings model, int seed = 0)
    {
        var training = new LabelledRows(TrainingRows, IsAdhd[..TrainingCount]);
        var classifier = Learners.Classifier(new Study { Model = model });
        classifier.Fit(training, training, new Fitting(seed, CancellationToken.None));
        return classifier;
    }

    private static float[] Score(IClassifier classifier) => classifier.Probabilities(TestRows, CancellationToken.None);

    private static double Accuracy(IClassifier classifier)
    {
        var saysAdhd = Score(classifier).Select(probability => probability > 0.5);
        var right = saysAdhd.Zip(IsAdhd[TrainingCount..]).Count(answer => answer.First == answer.Second);
        return (double)right / TestCount;
    }
}
