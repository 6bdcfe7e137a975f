using System.Collections.Immutable;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>
/// Whose turn it is to write each resource, such as one dataset or one run. Of the jobs that want a resource, the one
/// that asked first has it. A job wants one resource at a time, so no two can wait for each other.
/// </summary>
internal sealed record Turns
{
    private ImmutableList<Request> Queue { get; init; } = [];

    /// <summary>The number of the job that may write the resource, or null if none wants to.</summary>
    public int? HolderOf(string resource) => Queue.Find(request => request.Resource == resource)?.Job;

    /// <summary>The resource that a job has or waits for, or null.</summary>
    public string? WantedBy(int job) => Queue.Find(request => request.Job == job)?.Resource;

    public Turns Join(int job, string resource) => this with { Queue = Queue.Add(new Request(job, resource)) };

    /// <summary>Ends a job's turn, or its wait for one.</summary>
    public Turns Leave(int job) => this with { Queue = Queue.RemoveAll(request => request.Job == job) };

    private sealed record Request(int Job, string Resource);
}
