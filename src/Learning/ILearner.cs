using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning;

/// <summary>
/// Fits models. It is never given the test examples, and anything that it fits across subjects is part of its model.
/// </summary>
internal interface ILearner : IDisposable
{
    /// <summary>The examples that this learner makes of a recording, such as one for each segment.</summary>
    IEnumerable<Example> ExamplesOf(int recording);

    IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting);

    /// <summary>Reads a model that <see cref="IModel.Save"/> wrote.</summary>
    IModel Load(ArrayFile saved);

    /// <summary>
    /// Checks that a fit can run here. A network also times a few steps, and returns the seconds that one example
    /// takes in one epoch. Other learners return null.
    /// </summary>
    /// <param name="trainingExamples">The most that any fit will train on, and so the largest batch.</param>
    double? Rehearse(int trainingExamples);
}
