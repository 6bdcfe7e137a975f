using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Listings;

/// <summary>A cluster's unfinished jobs and its latest others, oldest first.</summary>
/// <param name="Damaged">The ids of the jobs whose state cannot be read.</param>
internal sealed record JobListing(IReadOnlyList<JobView> Jobs, IReadOnlyList<string> Damaged)
{
    public const int MostListed = 100;

    /// <summary>The jobs as the store has them, without progress.</summary>
    public static JobListing Read(StoreFolder store)
    {
        var stored = new StoredJobs(store);
        var records = new List<JobRecord>();
        var damaged = new List<string>();
        foreach (var id in stored.Ids)
        {
            if (stored.States(id).FirstOrDefault() is not { } state)
                continue;

            if (ListingCache.Of(store, state, () => ReadWithoutResult(store, state)) is { } record)
                records.Add(record);
            else
                damaged.Add(id);
        }

        var oldestFirst = records.Where(record => !record.Local).OrderBy(record => record.Submitted).ToList();
        var firstRecent = oldestFirst.Count - MostListed;
        var listed = oldestFirst.Where((record, index) => !record.IsFinished || index >= firstRecent);
        return new JobListing([.. listed.Select(JobView.Of)], damaged);
    }

    /// <summary>Asks the coordinator how far the unfinished jobs are.</summary>
    public async Task<JobListing> WithProgress(Node node, CancellationToken cancellation)
    {
        async Task<JobView> Update(JobView job)
        {
            if (job.Outcome is not null)
                return job;

            var current = await JobClient.Ask(node, new GetJob(job.Id), cancellation);
            return current with { Outcome = WithoutResult(current.Outcome) };
        }

        return this with
        {
            Jobs = await Task.WhenAll(Jobs.Select(Update)),
        };
    }

    private static JobRecord? ReadWithoutResult(StoreFolder store, string state) =>
        store.ReadIfPossible<JobRecord>(state) is { } record
            ? record with
            {
                Outcome = WithoutResult(record.Outcome),
            }
            : null;

    /// <summary>A list keeps only the exit code and the error of each outcome, since a result can be long.</summary>
    private static JobOutcome? WithoutResult(JobOutcome? outcome) =>
        outcome is null ? null : new JobOutcome(outcome.ExitCode, "") { Error = outcome.Error };
}
