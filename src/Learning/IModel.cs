using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning;

/// <summary>A fitted model, which scores examples of its learner's inputs.</summary>
internal interface IModel : IDisposable
{
    FitDetails Details { get; }

    /// <summary>The probability of ADHD for each example.</summary>
    float[] Score(Example[] examples, CancellationToken cancellation);

    void Save(ArrayPack pack);

    /// <inheritdoc cref="FoldResult.Reliance"/>
    double[]? Reliance(Example[] examples, CancellationToken cancellation) => null;

    /// <inheritdoc cref="FoldResult.Patterns"/>
    float[]? Patterns(Example[] training, CancellationToken cancellation) => null;
}
