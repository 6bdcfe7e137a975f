namespace AdhdEeg.Store.Jobs;

/// <summary>
/// A job that one trainer does whole, such as an export, goes to it and comes back through files in the job's folder.
/// </summary>
/// <param name="term">The term of this start of the job, so that a retry never finds an earlier answer.</param>
public sealed class ErrandFolder(StoreFolder store, string job, long term)
{
    internal const string DownloadStem = "files";

    private string RequestName => Name("errand", ".json");

    private string OutcomeName => Name("outcome", ".json");

    public JobRequest ReadRequest() => store.Read<JobRequest>(RequestName);

    public void WriteRequest(JobRequest request) => store.Write(RequestName, request);

    public JobOutcome ReadOutcome() => store.Read<JobOutcome>(OutcomeName);

    public void WriteOutcome(JobOutcome outcome) => store.Write(OutcomeName, outcome);

    /// <summary>Stores the archive that <paramref name="write"/> makes, for the job's client to fetch.</summary>
    public void WriteDownload(Action<Stream> write)
    {
        using var file = store.Stage(StoredJobs.FolderOf(job));
        using (var buffered = new BufferedStream(new StagedStream(file), bufferSize: 1 << 16))
            write(buffered);

        file.Commit(Path.GetFileName(Name(DownloadStem, ".zip")));
    }

    private string Name(string stem, string extension) =>
        $"{StoredJobs.FolderOf(job)}/{new Lease(term, Attempt: 0).Stamp(stem)}{extension}";
}
