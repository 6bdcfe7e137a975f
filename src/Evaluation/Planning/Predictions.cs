using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>Examples and their probabilities of ADHD, as columns. A network that has diverged gives NaN.</summary>
public sealed record Predictions(int[] Recordings, int[] Segments, int[] Electrodes, float[] Probabilities)
{
    public static Predictions Of(IReadOnlyList<Example> examples, float[] probabilities) =>
        new(
            [.. examples.Select(example => example.Recording)],
            [.. examples.Select(example => example.Segment)],
            [.. examples.Select(example => example.Electrode)],
            probabilities
        );

    public static Predictions Join(IReadOnlyList<Predictions> parts) =>
        new(
            [.. parts.SelectMany(part => part.Recordings)],
            [.. parts.SelectMany(part => part.Segments)],
            [.. parts.SelectMany(part => part.Electrodes)],
            [.. parts.SelectMany(part => part.Probabilities)]
        );
}
