using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>What a board starts from.</summary>
/// <param name="Term">The term that it claimed.</param>
/// <param name="Mark">The file that shows its store to the other nodes. A local command leaves none.</param>
/// <param name="Unfinished">The jobs to take over.</param>
internal sealed record BoardOpening(long Term, string? Mark, IReadOnlyList<JobRecord> Unfinished);

/// <summary>The job board's reads and writes of the store. Every method waits for the disk.</summary>
internal sealed class BoardStore(Node node)
{
    private readonly StoredJobs _jobs = new(node.Store);

    /// <summary>
    /// Claims a term. A cluster's coordinator also leaves its mark, which tells its predecessors to stop.
    /// </summary>
    public BoardOpening Open()
    {
        var term = Lease.ClaimTerm(node.Store);
        if (node.Options.Embedded)
            return new BoardOpening(term, Mark: null, Unfinished: []);

        var mark = _jobs.MarkCoordinator(term);
        node.Metrics.Coordinating.Set(1);
        node.Log.LogInformation("Coordinating, in term {Term}.", term);
        ShowLastRebuilds();
        return new BoardOpening(term, mark, ListUnfinished());
    }

    /// <summary>The unfinished jobs, or none if the store cannot be read just now.</summary>
    public IReadOnlyList<JobRecord> TryListUnfinished()
    {
        try
        {
            return ListUnfinished();
        }
        catch (StoreException error)
        {
            node.Log.LogError("{Cause}", error.Message);
            return [];
        }
    }

    public JobRequest ReadRequest(string name) => node.Store.Read<JobRequest>(name);

    /// <exception cref="InputException">The store has no such job.</exception>
    public RecordedJob Find(string id)
    {
        var latest = _jobs.Latest(id) ?? throw new InputException(id, "there is no such job. See job list.");
        return new RecordedJob(latest.Record, latest.Name);
    }

    private List<JobRecord> ListUnfinished() => [.. _jobs.All.Where(record => !record.IsFinished)];

    /// <summary>Alerts rest on this metric, so it must not be missing until the next rebuild.</summary>
    private void ShowLastRebuilds()
    {
        var datasets = new StoredDatasets(node.Store);
        foreach (var dataset in datasets.Names.Select(datasets.Find).OfType<Dataset>())
            node.Metrics.LastRebuild.WithLabels(dataset.Name).Set(dataset.Created.ToUnixTimeSeconds());
    }
}
