using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Images;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Tsne;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning;

/// <summary>The learners, by the names that <c>model.name</c> takes. libtorch is loaded only for a network.</summary>
internal static class Learners
{
    public static ILearner Create(Inputs inputs) =>
        inputs.Study.Model switch
        {
            var model when ModelInputs.UsesImages(model) => new ImageLearner(inputs),
            var model when ModelInputs.UsesSignal(model) => new TrajectoryLearner(inputs),
            { Name: "stack" } => new StackLearner(inputs),
            _ => new FeatureLearner(inputs.Study, FeatureTable.Stored(inputs)),
        };

    /// <summary>The classifiers of feature vectors.</summary>
    public static IClassifier Classifier(Study study) =>
        study.Model switch
        {
            { Name: "logistic" } model => new LogisticRegression(model.C ?? 0.001),
            { Name: "lda" } => new LinearDiscriminant(),
            { Name: "svm" } model => new SupportVectorMachine(model.C ?? 1, model.Kernel == "linear"),
            { Name: "knn" } model => new NearestNeighbours(model.Neighbours),
            { Name: "naive-bayes" } => new KernelNaiveBayes(),
            { Name: "tree" } model => new Forest(
                new ForestOptions(Trees: 1, model.MaxSplits, Bagged: false, RandomFeatures: false)
            ),
            { Name: "bagged-trees" } model => new Forest(
                new ForestOptions(model.Trees ?? 30, int.MaxValue, Bagged: true, RandomFeatures: false)
            ),
            { Name: "random-forest" } model => new Forest(
                new ForestOptions(model.Trees ?? 100, int.MaxValue, Bagged: true, RandomFeatures: true)
            ),
            { Name: "bilstm" } => new BiLstmClassifier(study),
            var model => throw new StudyException($"model.name: there is no classifier named {model.Name}."),
        };
}
