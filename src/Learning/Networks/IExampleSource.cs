using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks.Feeding;

namespace AdhdEeg.Learning.Networks;

/// <summary>Makes examples of a dataset's stored arrays, and knows the network that reads them.</summary>
internal interface IExampleSource : IDisposable
{
    Architecture Architecture { get; }

    /// <inheritdoc cref="ILearner.ExamplesOf"/>
    IEnumerable<Example> ExamplesOf(int recording);

    NetworkData ToData(Example[] examples);

    /// <inheritdoc cref="IModel.Reliance"/>
    double[]? Reliance(Network network, Example[] examples, CancellationToken cancellation) => null;
}
