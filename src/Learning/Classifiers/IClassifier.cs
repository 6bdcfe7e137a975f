using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>A classifier of feature vectors. It is either fitted or loaded, once.</summary>
internal interface IClassifier
{
    /// <summary>What fitting showed. Only a network has anything to show.</summary>
    FitDetails Details => new();

    /// <summary>Only a network has a use for <paramref name="validation"/>.</summary>
    void Fit(LabelledRows training, LabelledRows validation, Fitting fitting);

    /// <summary>The probability of ADHD for each row.</summary>
    float[] Probabilities(Rows rows, CancellationToken cancellation);

    /// <summary>The weighted sum that decides each row, or null for a classifier that is not linear.</summary>
    float[]? LinearScores(Rows rows, CancellationToken cancellation) => null;

    void Save(ArrayPack pack);

    void Load(ArrayFile saved);

    /// <inheritdoc cref="ILearner.Rehearse"/>
    double? Rehearse(int features, int trainingExamples) => null;
}
