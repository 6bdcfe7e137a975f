using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Networks;

/// <summary>Examples that a network reads one at a time, so that they need not all be in memory.</summary>
/// <param name="Count">How many examples there are.</param>
/// <param name="Fill">Writes the values of one.</param>
/// <param name="IsAdhd">Each example's class, or null for examples that are only scored.</param>
internal sealed record NetworkData(int Count, ExampleFiller Fill, bool[]? IsAdhd = null);

/// <summary>Writes the values of example number <paramref name="index"/>.</summary>
/// <param name="augmentation">In training, the source of any random changes to the example. Null in scoring.</param>
internal delegate void ExampleFiller(int index, Span<float> destination, SeededRandom? augmentation);
