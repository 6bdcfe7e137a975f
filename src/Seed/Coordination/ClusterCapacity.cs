using AdhdEeg.Clustering;

namespace AdhdEeg.Seed.Coordination;

/// <summary>What the cluster's nodes can do just now.</summary>
/// <param name="PreprocessCores">The cores of all preprocess nodes together.</param>
/// <param name="Trainers">How many trainer nodes there are.</param>
/// <param name="Endpoints">Where the seeds take commands.</param>
internal sealed record ClusterCapacity(int PreprocessCores, int Trainers, IReadOnlyList<string> Endpoints)
{
    public static ClusterCapacity None { get; } = new(0, 0, []);

    /// <summary>How many fits the trainers' GPUs take in company.</summary>
    public int CompanySeats { get; init; }

    /// <summary>
    /// How many recordings, or parts of one, to have in flight. A recording also waits for messages and for the disk,
    /// so it takes several for each core to keep them all busy.
    /// </summary>
    public int RecordingWindow => 4 + 4 * PreprocessCores;

    /// <summary>
    /// How many units one job may have waiting or in training. It is little more than the trainers can take,
    /// so that jobs share them.
    /// </summary>
    public int UnitWindow => 8 + 2 * Trainers + CompanySeats;

    /// <summary>Whether no node has the role.</summary>
    public bool Lacks(string role) =>
        role switch
        {
            Roles.Preprocess => PreprocessCores == 0,
            Roles.Trainer => Trainers == 0,
            _ => throw new ArgumentOutOfRangeException(nameof(role), role, "No job waits for this role."),
        };
}
