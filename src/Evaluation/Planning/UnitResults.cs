using System.Text.Json.Serialization;
using AdhdEeg.Evaluation.Auditing;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>What the first unit of a run stores, and so fixes for the others.</summary>
/// <param name="Threads">The CPU threads of every network, since weights depend on their number.</param>
/// <param name="Device">Where the networks ran.</param>
/// <param name="FitSeconds">How long one fit of each cell is expected to take. Only networks are timed.</param>
public sealed record SetupResult(int Threads, string Device, IReadOnlyList<double?> FitSeconds)
{
    /// <summary>Pairs of recordings, by their indexes in the run, that are of two subjects and look alike.</summary>
    public IReadOnlyList<int[]> LookAlikes { get; init; } = [];

    /// <summary>
    /// The audit, in a stored run that has no audit unit. One that lacks both is audited when it is read.
    /// </summary>
    public IReadOnlyList<AuditFinding>? AuditFindings { get; init; }

    /// <summary>The release of libtorch, such as 2.10, since weights depend on it. A stored run may lack it.</summary>
    public string? Libtorch { get; init; }

    /// <summary>Why the networks ran on the CPU, where the trainer had an NVIDIA GPU and was free to use it.</summary>
    public string? GpuWarning { get; init; }

    [JsonIgnore]
    public bool IsOnGpu => Device != "cpu";
}

/// <summary>What a fold or the final model stores.</summary>
public sealed record FoldResult(int Cell, Predictions Test, FitDetails Details, double FitSeconds, double ScoreSeconds)
{
    public const int RelianceRows = 16;
    public const int RelianceColumns = 4;

    /// <summary>
    /// How far hiding each patch of the test images moves the logit, as rows of rising frequency by columns of time.
    /// </summary>
    public double[]? Reliance { get; init; }

    /// <summary>
    /// A linear final model's activation pattern: the correlation of each feature with its logit, over its training
    /// examples.
    /// </summary>
    public float[]? Patterns { get; init; }

    /// <summary>The name in the store of the final model's weights.</summary>
    public string? Weights { get; init; }

    /// <summary>
    /// <see cref="Test"/>, with NaN where a network had no answer. A stored run may hold a half for each of those,
    /// and then only the loss shows that they are no answers.
    /// </summary>
    public Predictions Answers()
    {
        var holdsHalvesForNaN = Details.EndedDiverged && Test.Probabilities.All(probability => probability == 0.5f);
        if (!holdsHalvesForNaN)
            return Test;
        return Test with { Probabilities = Array.ConvertAll(Test.Probabilities, _ => float.NaN) };
    }
}

/// <summary>What a baseline stores.</summary>
/// <param name="Repeats">Its predictions in each repeat, or none where the cohort gives it nothing to work on.</param>
/// <param name="Inputs">The names of what it was fitted on.</param>
public sealed record BaselineResult(IReadOnlyList<Predictions> Repeats, IReadOnlyList<string> Inputs);

/// <summary>What one shuffle of the diagnoses stores: the AUC over subjects that it reached.</summary>
public sealed record PermutationResult(double Auc);

/// <summary>What the last unit stores.</summary>
/// <param name="Report">The report's name in the store.</param>
/// <param name="Audited">Whether the run had an audit unit, and so all the units that follow from its batches.</param>
public sealed record ReportResult(string Report, bool Audited);
