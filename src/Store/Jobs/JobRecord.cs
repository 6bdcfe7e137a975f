using System.Text.Json.Serialization;

namespace AdhdEeg.Store.Jobs;

public enum JobState
{
    Queued,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>One state of a job. Each change is a new file.</summary>
/// <param name="Id">The job's name.</param>
/// <param name="Request">What it does.</param>
/// <param name="Local">Whether a local command owns it. No cluster takes such a job over.</param>
/// <param name="Submitted">When it was asked for.</param>
public sealed record JobRecord(string Id, JobRequest Request, bool Local, DateTimeOffset Submitted)
{
    /// <summary>After this long, a local command that has not ended is taken to have been interrupted.</summary>
    private static readonly TimeSpan LongestLocalJob = TimeSpan.FromDays(7);

    public JobState State { get; init; }

    public DateTimeOffset? Ended { get; init; }

    public JobOutcome? Outcome { get; init; }

    /// <summary>Who asked for it, by their client's own word.</summary>
    public string? SubmittedBy { get; init; }

    /// <summary>What they said that it is for.</summary>
    public string? Purpose { get; init; }

    [JsonIgnore]
    public bool IsFinished => State is not (JobState.Queued or JobState.Running);

    /// <summary>Whether it may still use the store.</summary>
    public bool IsUnderWay(DateTimeOffset now)
    {
        var isGivenUp = Local && now - Submitted > LongestLocalJob;
        return !IsFinished && !isGivenUp;
    }
}
