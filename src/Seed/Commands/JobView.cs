using AdhdEeg.Messages;
using AdhdEeg.Seed.Replies;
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
    /// <inheritdoc cref="JobRecord.SubmittedBy"/>
    public string? SubmittedBy { get; init; }

    /// <summary>What it does, such as "train covariance on demo".</summary>
    public string Description { get; init; } = "";

    /// <inheritdoc cref="JobRecord.Purpose"/>
    public string? Purpose { get; init; }

    /// <inheritdoc cref="JobStatus.Joined"/>
    public bool Joined { get; init; }

    /// <inheritdoc cref="JobStatus.Endpoints"/>
    public IReadOnlyList<string> Endpoints { get; init; } = [];

    internal static JobView Of(JobRecord record) =>
        new(
            record.Id,
            record.Request.Kind,
            record.State,
            record.Submitted,
            record.Ended,
            record.Request.Dataset,
            Progress: null,
            record.Outcome
        )
        {
            SubmittedBy = record.SubmittedBy,
            Description = JobText.Describe(record.Request),
            Purpose = record.Purpose,
        };
}
