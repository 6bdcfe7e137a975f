using AdhdEeg.Messages;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>A unit that its owner waits for.</summary>
internal sealed record Ticket<TActor>(TActor Owner, QueueUnit Request)
{
    public string Run => Request.Run;

    public UnitStatus Status { get; init; } = new(Request.Unit, IsInTraining: false, Fraction: 0, Detail: null);

    /// <summary>What its trainer was sent, or null while it waits for one.</summary>
    public Assignment? Assignment { get; init; }

    public int Failures { get; init; }

    public int Losses { get; init; }
}
