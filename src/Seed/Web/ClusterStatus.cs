using AdhdEeg.Clustering;
using AdhdEeg.Seed.Listings;
using AdhdEeg.Store;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;
using Akka.Actor;
using Akka.Cluster;

namespace AdhdEeg.Seed.Web;

/// <summary>All that the status page shows, as one seed sees it now.</summary>
/// <param name="Problems">What an operator should know first.</param>
internal sealed record ClusterStatus(
    IReadOnlyList<string> Problems,
    StoreSpace? Space,
    IReadOnlyList<NodeListing> Nodes,
    JobListing Jobs,
    IReadOnlyList<DatasetListing> Datasets,
    IReadOnlyList<RunListing> Runs
)
{
    /// <summary>A part that cannot be read becomes a problem, and the rest is still shown.</summary>
    public static async Task<ClusterStatus> Read(Node node, CancellationToken cancellation)
    {
        var problems = new List<string>();

        async Task<T> FromStore<T>(Func<StoreFolder, T> read, T otherwise)
        {
            try
            {
                return await node.Disk.Run(() => read(node.Store), cancellation);
            }
            catch (StoreException error)
            {
                problems.Add(error.Message);
                return otherwise;
            }
        }

        var jobs = await FromStore(JobListing.Read, new JobListing([], []));
        if (node.Unready is { } unready)
            problems.Add(unready);
        else
            jobs = await WithProgress(jobs, node, problems, cancellation);

        var space = await FromStore(StoreSpace.Of, otherwise: null);
        if (space is { IsFull: true })
            problems.Add("The store is full. Make room with dataset prune.");

        var unsettled = await FromStore(VerificationRound.CountUnsettled, otherwise: 0);
        if (unsettled > 0)
            problems.Add(
                $"The last verification left {Prose.Count(unsettled, "damaged file")}. dataset verify says more."
            );

        problems.AddRange(jobs.Damaged.Select(id => $"The record of the job {id} is damaged."));

        var hasStarted = !node.Coordinator.IsNobody();
        var nodes = hasStarted ? NodeListing.All(Cluster.Get(node.System).State) : [];
        var datasets = await FromStore(DatasetListing.All, []);
        var runs = await FromStore(RunListing.All, []);
        return new ClusterStatus(problems, space, nodes, jobs, datasets, runs);
    }

    private static async Task<JobListing> WithProgress(
        JobListing jobs,
        Node node,
        List<string> problems,
        CancellationToken cancellation
    )
    {
        try
        {
            return await jobs.WithProgress(node, cancellation);
        }
        catch (Exception error) when (error is AskTimeoutException or FaultException or StoreException)
        {
            problems.Add(error is AskTimeoutException ? "The job coordinator does not answer." : error.Message);
            return jobs;
        }
    }
}
