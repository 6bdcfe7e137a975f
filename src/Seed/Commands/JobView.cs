using AdhdEeg.Messages;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>A job as commands show it.</summary>
/// <param name="Progress">Null unless a coordinator is running it.</param>
/// <param name="Outcome">Null until it has ended.</param>
public sealed record JobView(
    string Id,
    JobKind Kind,
    JobState State,
    DateTimeOffset Submitted,
    DateTimeOffset? Ended,
    string? Dataset,
    JobProgress? Progress,
    JobOutcome? Outcome
)
{
    /// <inheritdoc cref="JobStatus.Joined"/>
    public bool Joined { get; init; }

    /// <inheritdoc cref="JobStatus.Endpoints"/>
    public IReadOnlyList<string> Endpoints { get; init; } = [];
}
