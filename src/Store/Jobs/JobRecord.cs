using System.Text.Json;
using System.Text.Json.Serialization;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Jobs;

/// <summary>The kinds of job. The store keeps them by name.</summary>
public enum JobKind
{
    Build,
    Rebuild,
    Train,
    Verify,
    Prune,
}

public enum JobState
{
    Queued,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>What a job is asked to do. Two equal requests are one job.</summary>
public sealed record JobRequest(JobKind Kind)
{
    /// <summary>The dataset to build, train on, rebuild or verify. For the last two, null means all.</summary>
    public string? Dataset { get; init; }

    /// <summary>The start of the digest of the version to train on. Null is the current one.</summary>
    public string? Digest { get; init; }

    /// <summary>The run to resume, in place of a dataset and a study.</summary>
    /// <remarks>
    /// A request's key is the hash of its JSON, so a property that only some kinds use is left out of it.
    /// </remarks>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Run { get; init; }

    public string? Cohort { get; init; }

    public StudyRequest Study { get; init; } = new();

    /// <inheritdoc cref="BuildPlan.Full"/>
    public bool Full { get; init; }

    /// <summary>Whether to decide the cohort's rate, mains and electrodes afresh.</summary>
    public bool Resolve { get; init; }

    /// <summary>How many versions of each dataset a prune keeps.</summary>
    public int Keep { get; init; }

    /// <summary>How long pruned files stay in the trash.</summary>
    public double GraceHours { get; init; }

    public bool DryRun { get; init; }

    [JsonIgnore]
    public string Key => StoreJson.Hash(this);
}

/// <summary>How a job ended, for people and for programs.</summary>
/// <param name="ExitCode">That of the command that waited for it.</param>
/// <param name="Text">The result as lines of text.</param>
/// <param name="Json">The result as one object, or null after a failure.</param>
public sealed record JobOutcome(int ExitCode, string Text, JsonElement? Json = null)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The cause of a failure.</summary>
    public string? Error { get; init; }

    /// <summary>The stack trace of a failure.</summary>
    public string? Detail { get; init; }

    public static JobOutcome Failure(int exitCode, string error) => new(exitCode, "") { Error = error };
}

/// <summary>One state of a job. Each change is a new file.</summary>
/// <param name="Id">The job's name.</param>
/// <param name="Request">What it does.</param>
/// <param name="Local">Whether a local command owns it. No cluster takes such a job over.</param>
/// <param name="Submitted">When it was asked for.</param>
public sealed record JobRecord(string Id, JobRequest Request, bool Local, DateTimeOffset Submitted)
{
    public JobState State { get; init; }

    public DateTimeOffset? Ended { get; init; }

    public JobOutcome? Outcome { get; init; }

    [JsonIgnore]
    public bool IsFinished => State is not (JobState.Queued or JobState.Running);
}
