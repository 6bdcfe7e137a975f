using System.Globalization;

namespace AdhdEeg.Store.Jobs;

/// <summary>The store's jobs, and the marks of the coordinators that ran them.</summary>
public sealed class StoredJobs(StoreFolder store)
{
    private const string StateStem = "state";
    private const string PlanStem = "plan";

    public IEnumerable<JobRecord> All =>
        store.Folders("jobs").Where(StoreName.IsValid).Select(Find).OfType<JobRecord>();

    public JobRecord? Find(string id) => Latest(id)?.Record;

    /// <summary>A job's highest whole state, with its name in the store.</summary>
    public (string Name, JobRecord Record)? Latest(string id)
    {
        foreach (var name in States(id))
        {
            if (store.TryRead<JobRecord>(name) is { } record)
                return (name, record);
        }

        return null;
    }

    /// <summary>The names of a job's states, whole or not, highest first.</summary>
    public IEnumerable<string> States(string id) => Lease.Newest(store, $"jobs/{StoreName.Check(id)}", StateStem);

    /// <summary>The run that a job has started on, which it keeps however the dataset is rebuilt.</summary>
    public string? RunOf(string id) => store.TryRead<StartedRun>($"jobs/{id}/run.json")?.Run;

    public void WriteRun(string id, string run) => store.Write($"jobs/{id}/run.json", new StartedRun(run));

    /// <summary>Writes a job's new state, and returns its name in the store.</summary>
    public string Write(JobRecord record, Lease lease)
    {
        var name = $"jobs/{record.Id}/{lease.Stamp(StateStem)}.json";
        store.Write(name, record);
        return name;
    }

    public string WritePlan(string id, Lease lease, BuildPlan plan)
    {
        var name = $"jobs/{id}/{lease.Stamp(PlanStem)}.json";
        store.Write(name, plan);
        return name;
    }

    public IEnumerable<string> Plans(string id) => Lease.Newest(store, $"jobs/{id}", PlanStem);

    /// <summary>Stores a request, which may be too large for a message, and returns its name in the store.</summary>
    public string WriteRequest(JobRequest request)
    {
        var name = $"requests/{request.Key}.json";
        store.Write(name, request);
        return name;
    }

    /// <summary>
    /// Leaves a mark of a cluster's coordinator. Its name is unique, so a node that finds it has the same store.
    /// </summary>
    public string MarkCoordinator(long term)
    {
        var name = $"coordinators/{term:D10}-{Guid.NewGuid():N}";
        store.Claim(name);
        return name;
    }

    /// <summary>Whether a coordinator of a later term has started.</summary>
    public bool IsSuperseded(long term) => store.Files("coordinators").Any(mark => TermInMark(mark.Name) > term);

    private static long? TermInMark(string name) =>
        long.TryParse(name.Split('-')[0], CultureInfo.InvariantCulture, out var term) ? term : null;

    private sealed record StartedRun(string Run);
}
