using System.Globalization;

namespace AdhdEeg.Store.Jobs;

/// <summary>The store's jobs, and the marks of the coordinators that ran them.</summary>
public sealed class StoredJobs(StoreFolder store)
{
    private const string StateStem = "state";
    private const string PlanStem = "plan";
    private const string LogStem = "log";

    public IEnumerable<string> Ids => store.Folders("jobs").Where(StoreName.IsValid);

    /// <summary>The jobs whose state is known.</summary>
    public IEnumerable<JobRecord> All => Ids.Select(Find).OfType<JobRecord>();

    /// <summary>The term of the latest coordinator that has started, or 0.</summary>
    public long LatestCoordinator => store.FileNames("coordinators").Max(TermOfMark) ?? 0;

    /// <summary>The term in the name of a coordinator's mark, or null for any other file.</summary>
    public static long? TermOfMark(string name) =>
        long.TryParse(Path.GetFileName(name).Split('-')[0], CultureInfo.InvariantCulture, out var term) ? term : null;

    /// <summary>
    /// A job's state, or null if that is damaged. An earlier one must not stand in for it: a job that ended weeks ago
    /// would seem unfinished, and be done again.
    /// </summary>
    public JobRecord? Find(string id) => States(id).Take(1).Select(store.ReadIfPossible<JobRecord>).FirstOrDefault();

    /// <summary>The names of a job's states, whole or not, highest first.</summary>
    public IEnumerable<string> States(string id) => Lease.Newest(store, FolderOf(id), StateStem);

    /// <summary>The run that a job has started on, which it keeps however the dataset is rebuilt.</summary>
    public string? RunOf(string id) => store.TryRead<StartedRun>($"{FolderOf(id)}/run.json")?.Run;

    public void WriteRun(string id, string run) => store.Write($"{FolderOf(id)}/run.json", new StartedRun(run));

    /// <summary>Writes a job's new state, and returns its name in the store.</summary>
    public string Write(JobRecord record, Lease lease)
    {
        var name = $"{FolderOf(record.Id)}/{lease.Stamp(StateStem)}.json";
        store.Write(name, record);
        return name;
    }

    public string WritePlan(string id, Lease lease, BuildPlan plan)
    {
        var name = $"{FolderOf(id)}/{lease.Stamp(PlanStem)}.json";
        store.Write(name, plan);
        return name;
    }

    public IEnumerable<string> Plans(string id) => Lease.Newest(store, FolderOf(id), PlanStem);

    /// <summary>Stores the log of the start that has this lease, in place of what it had so far.</summary>
    public void WriteLog(string id, Lease lease, JobLog log) =>
        store.WriteIfPossible($"{FolderOf(id)}/{lease.Stamp(LogStem)}.json", log);

    /// <summary>The entries of all the job's starts, oldest first.</summary>
    public IEnumerable<LogEntry> ReadLog(string id) =>
        Lease
            .Newest(store, FolderOf(id), LogStem)
            .Reverse()
            .SelectMany(name => store.TryRead<JobLog>(name)?.Entries ?? []);

    /// <summary>The archives that the job has made for its client, newest first.</summary>
    public IEnumerable<string> Downloads(string id) => Lease.Newest(store, FolderOf(id), ErrandFolder.DownloadStem);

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

    internal static string FolderOf(string id) => $"jobs/{StoreName.Check(id)}";

    private sealed record StartedRun(string Run);
}
