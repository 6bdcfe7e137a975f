namespace AdhdEeg.Evaluation.Planning;

/// <summary>One epoch of a learning curve.</summary>
public sealed record EpochLosses(double Loss, double Accuracy, double? ValidationLoss, double? ValidationAccuracy);

/// <summary>What fitting a model showed, for the report.</summary>
public sealed record FitDetails
{
    /// <summary>A network's learning curve. Other models have none.</summary>
    public IReadOnlyList<EpochLosses> Curve { get; init; } = [];

    /// <summary>The weight that feature selection gave each feature.</summary>
    public float[]? FeatureWeights { get; init; }

    /// <summary>Some embedded points of the training subjects, as x, y and 1 for ADHD.</summary>
    public float[]? Embedding { get; init; }

    /// <summary>How many examples a network trained on in each epoch.</summary>
    public int? TrainingExamples { get; init; }

    /// <summary>The share of a network's training time that it waited for data.</summary>
    public double? DataWaitShare { get; init; }

    /// <summary>What libtorch said, if a step that this fit took with others on a GPU failed.</summary>
    public string? SharedStepError { get; init; }

    internal bool EndedDiverged => Curve.Count > 0 && double.IsNaN(Curve[^1].Loss);
}
