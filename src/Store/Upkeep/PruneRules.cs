namespace AdhdEeg.Store.Upkeep;

/// <summary>What a prune leaves.</summary>
/// <param name="Keep">How many versions of each dataset stay.</param>
/// <param name="Grace">How long what is removed stays in the trash.</param>
public sealed record PruneRules(int Keep, TimeSpan Grace)
{
    /// <summary>
    /// How long a job stays after it has ended or, for a local command, last began a stage. What was set aside as
    /// damaged stays as long. Null keeps them all.
    /// </summary>
    public TimeSpan? JobAge { get; init; }

    /// <summary>How long a derived dataset stays after it was last built. Null keeps it.</summary>
    public TimeSpan? DerivedAge { get; init; }

    /// <summary>The job that is pruning, which stays whatever its age.</summary>
    public string? OwnJob { get; init; }

    /// <summary>Whether only to count.</summary>
    public bool DryRun { get; init; }
}
