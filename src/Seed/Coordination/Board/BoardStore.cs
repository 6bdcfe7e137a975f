using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>The job board's reads and writes of the store. Every method waits for the disk.</summary>
internal sealed class BoardStore(Node node)
{
    private readonly StoredJobs _jobs = new(node.Store);

    /// <summary>
    /// Claims the coordinator's term. A cluster's coordinator also leaves its mark: a file that shows its store to the
    /// other nodes, and tells its predecessors to stop.
    /// </summary>
    public (long Term, string? Mark) ClaimTerm()
    {
        var term = Lease.ClaimTerm(node.Store);
        if (node.Options.Embedded)
            return (term, Mark: null);

        var mark = _jobs.MarkCoordinator(term);
        node.Metrics.Coordinating.Set(1);
        node.Log.LogInformation("Coordinating, in term {Term}.", term);
        return (term, mark);
    }

    public IReadOnlyList<JobRecord> ListUnfinished() => [.. _jobs.All.Where(record => !record.IsFinished)];

    public JobRequest ReadRequest(string name) => node.Store.Read<JobRequest>(name);

    /// <exception cref="InputException">The store has no such job.</exception>
    /// <exception cref="StoreException">Its state is damaged.</exception>
    public RecordedJob Find(string id)
    {
        var state = _jobs.States(id).FirstOrDefault()
            ?? throw new InputException(id, "there is no such job. See job list.");
        return new RecordedJob(node.Store.Read<JobRecord>(state), state);
    }
}
