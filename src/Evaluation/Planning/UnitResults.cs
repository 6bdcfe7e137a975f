using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>Probabilities of ADHD, as columns. A network that has diverged gives NaN.</summary>
public sealed record Predictions(int[] Recordings, int[] Segments, int[] Electrodes, float[] Probabilities)
{
    public static Predictions Of(IReadOnlyList<Example> examples, float[] probabilities) =>
        new(
            [.. examples.Select(each => each.Recording)],
            [.. examples.Select(each => each.Segment)],
            [.. examples.Select(each => each.Electrode)],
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

/// <summary>One epoch of a learning curve.</summary>
public sealed record EpochLosses(double Loss, double Accuracy, double? ValidationLoss, double? ValidationAccuracy);

/// <summary>What fitting a model showed, for the report.</summary>
public sealed record FitDetails
{
    public IReadOnlyList<EpochLosses> Curve { get; init; } = [];

    /// <summary>The weight that feature selection gave each feature.</summary>
    public float[]? FeatureWeights { get; init; }

    /// <summary>Some embedded points of the training subjects, as x, y and 1 for ADHD.</summary>
    public float[]? Embedding { get; init; }

    /// <summary>The share of a network's training time that it waited for data.</summary>
    public double? DataWaitShare { get; init; }
}

/// <summary>The stored result of a fold or of the final model.</summary>
public sealed record FoldResult(int Cell, Predictions Test, FitDetails Details, double FitSeconds, double ScoreSeconds)
{
    public const int RelianceRows = 16,
        RelianceColumns = 4;

    /// <summary>How far hiding each patch of the test images moves the logit, as rows of rising frequency by columns of time.</summary>
    public double[]? Reliance { get; init; }

    /// <summary>The name in the store of the final model's weights.</summary>
    public string? Weights { get; init; }

    /// <summary><see cref="Test"/>, with NaN where a network had no answer. Format 1 stored a half there, and only the loss gives it away.</summary>
    public Predictions Answers() =>
        Details.Curve is [.., { Loss: double.NaN }] && Test.Probabilities.All(probability => probability == 0.5f)
            ? Test with
            {
                Probabilities = Array.ConvertAll(Test.Probabilities, _ => float.NaN),
            }
            : Test;
}

/// <summary>A baseline's predictions in each repeat. It has none where the cohort gives it nothing to work on.</summary>
public sealed record BaselineResult(IReadOnlyList<Predictions> Repeats, IReadOnlyList<string> Inputs);

public sealed record PermutationResult(double Auc);

/// <summary>What the first unit fixes for the others.</summary>
/// <param name="Threads">The CPU threads of every network, since weights depend on their number.</param>
/// <param name="Device">Where the networks ran.</param>
/// <param name="FitSeconds">How long one fit of each cell is expected to take. Only networks are timed.</param>
public sealed record SetupResult(int Threads, string Device, IReadOnlyList<double?> FitSeconds)
{
    /// <summary>Pairs of recordings, by their indexes in the run, that are of two subjects and look like one child's.</summary>
    public IReadOnlyList<int[]> LookAlikes { get; init; } = [];

    /// <summary>The audit of the run's dataset. A run that was stored without it is audited when it is read.</summary>
    public IReadOnlyList<AuditFinding>? AuditFindings { get; init; }
}
