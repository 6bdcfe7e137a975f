using System.Collections.Immutable;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>
/// Whose turn it is to write each resource, such as one dataset or one run. Of the jobs that want a resource, the one
/// that asked first has it. A job wants one resource at a time, so no two can wait for each other.
/// </summary>
/// <remarks>
/// A job is known here by its <see cref="BoardJob.StartNumber"/>. A turn takes these messages:
/// 1. The work sends RequestTurn to its job actor, which sends JoinQueue through the board to the TurnsActor.
/// 2. That answers TurnDelayed if another job has the resource, and TurnGranted once it is free.
/// 3. The job actor claims a term, and answers the work with TurnBegun.
/// 4. The work sends EndTurn, and the job actor sends LeaveQueue.
/// </remarks>
internal sealed record Turns
{
    private ImmutableList<Request> Queue { get; init; } = [];

    /// <summary>The number of the job that may write the resource, or null if none wants to.</summary>
    public int? HolderOf(string resource) => Queue.Find(request => request.Resource == resource)?.Job;

    /// <summary>The jobs that wait for the resource.</summary>
    public IEnumerable<int> WaitingFor(string resource) =>
        Queue.Where(request => request.Resource == resource).Skip(1).Select(request => request.Job);

    /// <summary>The resource that a job has or waits for, or null.</summary>
    public string? WantedBy(int job) => Queue.Find(request => request.Job == job)?.Resource;

    public Turns Join(int job, string resource) => this with { Queue = Queue.Add(new Request(job, resource)) };

    /// <summary>Ends a job's turn, or its wait for one.</summary>
    public Turns Leave(int job) => this with { Queue = Queue.RemoveAll(request => request.Job == job) };

    private sealed record Request(int Job, string Resource);
}
