using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>A command for the coordinator. The answer is a <see cref="JobStatus"/> or a <see cref="Fault"/>.</summary>
public interface IJobCommand : IMessage;

/// <summary>Starts the job that a stored request describes, or joins an unfinished one that equals it.</summary>
/// <param name="SubmittedBy">Who asks for it.</param>
/// <param name="Purpose">What they say that it is for.</param>
[MessagePackObject]
public sealed record SubmitJob(
    [property: Key(0)] string Request,
    [property: Key(1)] string? SubmittedBy = null,
    [property: Key(2)] string? Purpose = null
) : IJobCommand;

/// <summary>Asks where a job stands.</summary>
[MessagePackObject]
public sealed record GetJob([property: Key(0)] string Id) : IJobCommand;

/// <summary>Stops a job. What it has stored stays.</summary>
[MessagePackObject]
public sealed record CancelJob([property: Key(0)] string Id) : IJobCommand;

/// <summary>Starts a failed or cancelled job again.</summary>
[MessagePackObject]
public sealed record RetryJob([property: Key(0)] string Id) : IJobCommand;

/// <summary>Where a job stands.</summary>
/// <param name="Stage">What it is doing, such as extracting.</param>
/// <param name="Detail">Which piece of that.</param>
/// <param name="Fraction">How much of the stage is done.</param>
/// <param name="Waiting">What it cannot go on without, if anything.</param>
/// <param name="Notice">Lines to tell its watcher once each, such as an estimate.</param>
[MessagePackObject]
public sealed record JobProgress(
    [property: Key(0)] string Stage,
    [property: Key(1)] string Detail,
    [property: Key(2)] double Fraction,
    [property: Key(3)] string? Waiting,
    [property: Key(4)] string? Notice
);

/// <summary>A job's state and progress.</summary>
/// <param name="Record">The name in the store of the job's latest state.</param>
/// <param name="Progress">Null once it has ended.</param>
/// <param name="Unrecorded">The failure that ended it, where the store could not take that.</param>
/// <param name="Joined">Whether a submission found it already under way.</param>
/// <param name="Endpoints">Where the seeds take commands, so that a watcher can outlive one.</param>
[MessagePackObject]
public sealed record JobStatus(
    [property: Key(0)] string Record,
    [property: Key(1)] JobProgress? Progress,
    [property: Key(2)] Fault? Unrecorded,
    [property: Key(3)] bool Joined,
    [property: Key(4)] string[] Endpoints
) : IMessage;
