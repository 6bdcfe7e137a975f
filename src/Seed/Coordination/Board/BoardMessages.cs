using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Coordination.Board;

// These pass between the job board and its children, and never leave the seed.

/// <summary>To a job actor, as its first message: record the job and start it. The sender gets the status.</summary>
internal sealed record StartJob;

/// <summary>To a job actor: an equal request was submitted. The sender gets the status.</summary>
internal sealed record JoinJob;

/// <summary>From a job actor: the store refused the job's first record, so it has not started.</summary>
internal sealed record JobRefused(BoardJob Job);

/// <summary>From a job actor: the job has ended, with this record.</summary>
internal sealed record JobEnded(BoardJob Job);

/// <summary>From a job actor: the store has the job's end, and its work has stopped.</summary>
internal sealed record JobSettled(BoardJob Job);

/// <summary>From a job actor: the job is about to write a resource.</summary>
internal sealed record JoinQueue(int StartNumber, string Id, string Resource);

/// <summary>To a job actor: another job has the resource, so this one waits.</summary>
/// <param name="Holder">The id of that job.</param>
internal sealed record TurnDelayed(string Resource, string Holder);

/// <summary>To a job actor: the job may write its resource.</summary>
internal sealed record TurnGranted;

/// <summary>From a job actor: the job no longer wants its resource.</summary>
internal sealed record LeaveQueue(int StartNumber);

/// <summary>From a job actor, and then to them all: a later coordinator has started, and takes the jobs over.</summary>
internal sealed record Superseded;

/// <summary>From the recovery actor: open the board, unless it is open. The answer is Done or a fault.</summary>
internal sealed record OpenBoard;

/// <summary>From the recovery actor: take over any of these that are new. The answer is Done or a fault.</summary>
internal sealed record JobsFound(IReadOnlyList<JobRecord> Unfinished);

/// <summary>From the recovery actor: it has made its last search.</summary>
internal sealed record RecoveryEnded;
