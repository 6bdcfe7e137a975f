using AdhdEeg.Messages;
using AdhdEeg.Store;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Training;

// These go to and from the trainer roster, and never leave the seed.

/// <summary>
/// To the roster: have a trainer do this unit. The sender gets its status as it changes, and its end.
/// </summary>
/// <param name="After">A lease that those of the unit's assignments must outrank.</param>
/// <param name="FitsInCompany">Whether a GPU can train it together with others.</param>
internal sealed record QueueUnit(string Run, string Unit, Lease After, bool FitsInCompany = false)
{
    /// <summary>What people call the unit.</summary>
    public string Label { get; init; } = Unit;

    /// <inheritdoc cref="Assignment.IsErrand"/>
    public bool IsErrand { get; init; }

    /// <summary>Whether its job has no more work for the trainers after it.</summary>
    public bool IsLast { get; init; }
}

/// <summary>To the roster: the sender no longer wants any of its units.</summary>
internal sealed record WithdrawUnits;

/// <summary>To the roster: a node has left the cluster, with any trainer on it.</summary>
/// <param name="WasOrderly">Whether it handed its work over, as when it is scaled down.</param>
internal sealed record NodeLost(Address Node, bool WasOrderly = false);

/// <summary>From the roster: where a unit stands.</summary>
/// <param name="IsInTraining">Whether a trainer has it. If not, it waits for one.</param>
/// <param name="Fraction">How far its last trainer had come.</param>
/// <param name="Detail">Its epoch and its loss, for people.</param>
internal sealed record UnitStatus(string Unit, bool IsInTraining, double Fraction, string? Detail);

/// <summary>From the roster: a unit is done, or has failed for good.</summary>
internal sealed record UnitEnded(string Unit, Fault? Fault);

/// <summary>From the roster to the coordinator: how many fits the trainers' GPUs now take in company.</summary>
internal sealed record CompanySeatsCounted(int Count);
