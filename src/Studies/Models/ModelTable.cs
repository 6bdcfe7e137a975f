namespace AdhdEeg.Studies.Models;

/// <summary>Every model. Messages and the study file's comments list them in this order.</summary>
public static class ModelTable
{
    public static IReadOnlyList<ModelDescriptor> All { get; } =
    [
        SpectrogramModels.Design1,
        SpectrogramModels.Design2,
        ResNet50Model.Descriptor,
        Cnn3dModel.Descriptor,
        SpectrogramModels.AllElectrodes,
        SpectrogramModels.AllModes,
        SignalModels.EegNet,
        SignalModels.ShallowConvNet,
        CausalModels.Causal1,
        CausalModels.Causal2,
        BiLstmModel.Descriptor,
        TreeModels.Tree,
        NaiveBayesModel.Descriptor,
        SvmModel.Descriptor,
        KnnModel.Descriptor,
        TreeModels.BaggedTrees,
        TreeModels.RandomForest,
        LinearModels.Lda,
        LinearModels.Logistic,
        StackModel.Descriptor,
    ];

    /// <summary>The model of a study that names none.</summary>
    public static ModelDescriptor Default => SpectrogramModels.Design1;

    /// <exception cref="StudyException">There is no such model.</exception>
    public static ModelDescriptor Named(string name) =>
        All.Append(OutsideModel.Descriptor).FirstOrDefault(model => model.Name == name)
        ?? throw new StudyException($"model.name: there is no classifier named {name}.");
}
