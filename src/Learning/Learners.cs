using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Images;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Learning.Signals;
using AdhdEeg.Learning.Tsne;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning;

/// <summary>
/// The implementation of each model that <see cref="ModelTable"/> describes. A model has one line, in one of the
/// four parts of the table. libtorch is loaded only once a network is built.
/// </summary>
internal static class Learners
{
    /// <summary>The networks that read spectrograms.</summary>
    private static readonly Dictionary<ModelDescriptor, ImageNetwork> ImageNetworks = new()
    {
        [SpectrogramModels.Design1] = Design1.Network,
        [SpectrogramModels.Design2] = Design2.Network,
        [SpectrogramModels.AllElectrodes] = AllElectrodes.Network,
        [SpectrogramModels.AllModes] = AllModes.Network,
        [ResNet50Model.Descriptor] = ResNet50.Network,
        [Cnn3dModel.Descriptor] = Cnn3d.Network,
    };

    /// <summary>The networks that read prepared segments.</summary>
    private static readonly Dictionary<ModelDescriptor, Func<SegmentShape, Architecture>> SignalNetworks = new()
    {
        [SignalModels.EegNet] = EegNet.Describe,
        [SignalModels.ShallowConvNet] = ShallowConvNet.Describe,
    };

    /// <summary>The classifiers that <see cref="FeatureLearner"/> fits.</summary>
    private static readonly Dictionary<ModelDescriptor, Func<Study, IClassifier>> Classifiers = new()
    {
        [LinearModels.Logistic] = study => new LogisticRegression(study.Model.C ?? LinearModels.DefaultLogisticC),
        [LinearModels.Lda] = _ => new LinearDiscriminant(),
        [SvmModel.Descriptor] = study => Svm(study.Model),
        [KnnModel.Descriptor] = study => new NearestNeighbours(study.Model.Neighbours),
        [NaiveBayesModel.Descriptor] = _ => new KernelNaiveBayes(),
        [TreeModels.Tree] = study => OneTree(study.Model),
        [TreeModels.BaggedTrees] = study => BaggedTrees(study.Model),
        [TreeModels.RandomForest] = study => RandomForest(study.Model),
        [BiLstmModel.Descriptor] = study => new BiLstmClassifier(study),
    };

    /// <summary>The models that have a learner of their own.</summary>
    private static readonly Dictionary<ModelDescriptor, Func<Inputs, ILearner>> OwnLearners = new()
    {
        [CausalModels.Causal1] = inputs => new TrajectoryLearner(inputs, Causal1.Describe),
        [CausalModels.Causal2] = inputs => new TrajectoryLearner(inputs, Causal2.Describe),
        [StackModel.Descriptor] = inputs => new StackLearner(inputs),
    };

    public static IEnumerable<ModelDescriptor> Implemented =>
        [.. ImageNetworks.Keys, .. SignalNetworks.Keys, .. Classifiers.Keys, .. OwnLearners.Keys];

    public static ILearner Create(Inputs inputs)
    {
        var model = inputs.Study.Model.Descriptor;
        if (StoredExamples(inputs) is { } source)
            return new NetworkLearner(source, inputs.Study.Train);
        if (Classifiers.ContainsKey(model))
            return new FeatureLearner(inputs.Study, FeatureTable.Stored(inputs));
        return OwnLearners[model](inputs);
    }

    /// <summary>
    /// The examples of a network that reads images or prepared segments. It is null for other models.
    /// </summary>
    public static IExampleSource? StoredExamples(Inputs inputs)
    {
        var model = inputs.Study.Model.Descriptor;
        if (ImageNetworks.TryGetValue(model, out var network))
            return new ImageSource(inputs, network);
        if (SignalNetworks.TryGetValue(model, out var architecture))
            return new SignalSource(inputs, architecture);
        return null;
    }

    /// <summary>The classifier of a study whose model is one.</summary>
    public static IClassifier Classifier(Study study) => Classifiers[study.Model.Descriptor](study);

    /// <summary>The network of a model that reads images.</summary>
    public static ImageNetwork ImageNetwork(ModelSettings model) => ImageNetworks[model.Descriptor];

    private static SupportVectorMachine Svm(ModelSettings model) =>
        new(model.C ?? SvmModel.DefaultC, model.Kernel == "linear");

    private static Forest OneTree(ModelSettings model) =>
        new(new ForestOptions(Trees: 1, model.MaxSplits, Bagged: false, RandomFeatures: false));

    private static Forest BaggedTrees(ModelSettings model)
    {
        var trees = model.Trees ?? TreeModels.DefaultBaggedTrees;
        return new Forest(new ForestOptions(trees, int.MaxValue, Bagged: true, RandomFeatures: false));
    }

    private static Forest RandomForest(ModelSettings model)
    {
        var trees = model.Trees ?? TreeModels.DefaultForestTrees;
        return new Forest(new ForestOptions(trees, int.MaxValue, Bagged: true, RandomFeatures: true));
    }
}
