using System.Collections.Concurrent;
using System.Diagnostics;
using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination;

/// <summary>One coordinator's jobs. It records each change in the store before acting on it. Its methods wait for the disk.</summary>
internal sealed class JobBoard(Node node, Workforce workforce) : IDisposable
{
    /// <summary>A predecessor's last job may not be listed at first, so the store is searched again for this long.</summary>
    private static readonly TimeSpan Recovery = TimeSpan.FromMinutes(2);

    private readonly StoredJobs _shelf = new(node.Store);
    private readonly ConcurrentDictionary<string, Entry> _jobs = new();
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _gates = new();
    private readonly CancellationTokenSource _closing = CancellationTokenSource.CreateLinkedTokenSource(node.Stopping);
    private readonly Lock _writing = new();
    private readonly Stopwatch _sinceOpened = new();
    private long _term;
    private int _writes;

    /// <summary>The file by which nodes check their store, once this coordinator has been able to write it.</summary>
    public string? Mark { get; private set; }

    public JobStatus Submit(string requestName)
    {
        var request = node.Store.Read<JobRequest>(requestName);
        lock (_writing)
        {
            Open();
            if (Unfinished(request) is { } same)
                return StatusOf(same) with { Joined = true };

            // The same local command gets the same name, so running it again replaces the record of an interrupted one.
            var kind = request.Kind.ToString().ToLowerInvariant();
            var id = node.Options.Embedded ? $"local-{kind}-{request.Key[..12]}" : $"{kind}-{_term}-{_writes + 1}";
            return StatusOf(Start(new JobRecord(id, request, node.Options.Embedded, DateTimeOffset.UtcNow)));
        }
    }

    public JobStatus Status(string id) => StatusOf(Find(id));

    public JobStatus Cancel(string id)
    {
        lock (_writing)
        {
            Open();
            var entry = Find(id);
            if (entry.Record.IsFinished)
                throw new InputException(
                    id,
                    $"it has already ended as {entry.Record.State.ToString().ToLowerInvariant()}."
                );
            if (entry.Job is null)
                throw new InputException(id, "it belongs to a local command. Stop that command.");
            End(entry, JobState.Cancelled, new JobOutcome(1, "") { Error = $"{id}: the job was cancelled." });
            entry.Job.Cancel();
            return Status(id);
        }
    }

    public JobStatus Retry(string id)
    {
        lock (_writing)
        {
            Open();
            var record = Find(id).Record;
            if (record.Local || record.State is not (JobState.Failed or JobState.Cancelled))
                throw new InputException(id, "only a cluster's job that failed or was cancelled can be retried.");
            return Unfinished(record.Request) is { } same
                ? StatusOf(same) with
                {
                    Joined = true,
                }
                : StatusOf(Start(record with { Ended = null, Outcome = null }));
        }
    }

    /// <summary>Takes over the jobs of earlier coordinators, and records what the store refused before.</summary>
    public void Upkeep()
    {
        try
        {
            lock (_writing)
            {
                Open();
                if (_sinceOpened.Elapsed < Recovery)
                    Recover();
                foreach (var entry in _jobs.Values.Where(entry => entry.Unrecorded is not null))
                    Record(entry, entry.Record);
            }
        }
        catch (StoreException error)
        {
            node.Log.LogError("{Cause}", error.Message);
        }
    }

    public void Dispose()
    {
        _closing.Cancel();
        node.Metrics.Coordinating.Set(0);
    }

    private void Open()
    {
        if (_sinceOpened.IsRunning)
            return;
        _term = Lease.ClaimTerm(node.Store);
        if (!node.Options.Embedded)
        {
            Mark = _shelf.MarkCoordinator(_term);
            node.Metrics.Coordinating.Set(1);
            node.Log.LogInformation("Coordinating, in term {Term}.", _term);
            var datasets = new StoredDatasets(node.Store);
            foreach (var dataset in datasets.Names.Select(datasets.Find).OfType<Dataset>())
                node.Metrics.LastRebuild.WithLabels(dataset.Name).Set(dataset.Created.ToUnixTimeSeconds());
            Recover();
        }

        _sinceOpened.Start();
    }

    private void Recover()
    {
        foreach (
            var record in _shelf
                .All.Where(record => !record.Local && !record.IsFinished && !_jobs.ContainsKey(record.Id))
                .OrderBy(record => record.Submitted)
        )
            Start(record);
    }

    private Entry? Unfinished(JobRequest request) =>
        _jobs.Values.FirstOrDefault(entry => !entry.Record.IsFinished && entry.Record.Request.Key == request.Key);

    private Entry Find(string id) =>
        _jobs.GetValueOrDefault(id)
        ?? (
            _shelf.Latest(id) is var (name, record)
                ? new Entry(record) { Name = name }
                : throw new InputException(id, "there is no such job. See job list.")
        );

    private JobStatus StatusOf(Entry entry)
    {
        var progress = entry.Record.IsFinished ? null : entry.Job?.Progress;
        return new JobStatus(entry.Name, progress, entry.Unrecorded, Joined: false, workforce.Endpoints);
    }

    private Entry Start(JobRecord record)
    {
        var entry = new Entry(record);
        Record(entry, record with { State = JobState.Queued });
        entry.Job = new JobContext(record, node, workforce, _gates, () => Begin(entry), _closing.Token);
        _jobs[record.Id] = entry;
        _ = Task.Run(() => Run(entry, entry.Job), CancellationToken.None);
        return entry;
    }

    /// <summary>
    /// Claims a term for a job that is about to write. If no later coordinator has started by then, every successor's term
    /// will be higher, so a coordinator that was frozen can undo nothing.
    /// </summary>
    private long Begin(Entry entry)
    {
        var term = Lease.ClaimTerm(node.Store);
        if (!node.Options.Embedded && _shelf.IsSuperseded(_term))
            _closing.Cancel();
        _closing.Token.ThrowIfCancellationRequested();
        lock (_writing)
        {
            if (entry.Record.State == JobState.Queued)
                Record(entry, entry.Record with { State = JobState.Running });
        }

        return term;
    }

    private async Task Run(Entry entry, JobContext job)
    {
        node.Log.LogInformation("Job {Id} started.", job.Id);
        JobOutcome outcome;
        try
        {
            outcome = await JobKinds.Run(job);
        }
        catch (Exception error)
        {
            var fault = Faults.Of(error);
            outcome = new JobOutcome(Faults.ExitCode(fault), "") { Error = fault.Cause, Detail = fault.Detail };
        }

        // A job that stops with its coordinator stays unfinished in the store, for the next one.
        if (!job.Cancellation.IsCancellationRequested)
            await node.Disk.Run(() => End(entry, outcome.Error is null ? JobState.Done : JobState.Failed, outcome));
        job.Dispose();
    }

    private void End(Entry entry, JobState state, JobOutcome outcome)
    {
        lock (_writing)
        {
            if (entry.Record.IsFinished)
                return;
            var record = entry.Record with { State = state, Ended = DateTimeOffset.UtcNow, Outcome = outcome };
            try
            {
                Record(entry, record);
            }
            catch (StoreException error)
            {
                var cause = outcome.Error ?? error.Message;
                (entry.Unrecorded, entry.Record) = (
                    Faults.Of(error) with
                    {
                        Cause = cause,
                    },
                    record with
                    {
                        State = JobState.Failed,
                        Outcome = new JobOutcome(1, "") { Error = cause },
                    }
                );
            }

            if (entry.Record.State == JobState.Failed)
                node.Metrics.Failures.WithLabels("job").Inc();
            node.Log.Log(
                entry.Record.State == JobState.Failed ? LogLevel.Error : LogLevel.Information,
                "Job {Id} ended as {State}. {Cause}",
                record.Id,
                entry.Record.State,
                entry.Record.Outcome?.Error ?? ""
            );
        }
    }

    private void Record(Entry entry, JobRecord record)
    {
        entry.Name = _shelf.Write(record, new Lease(_term, ++_writes));
        (entry.Record, entry.Unrecorded) = (record, null);
    }

    private sealed class Entry(JobRecord record)
    {
        public JobRecord Record { get; set; } = record;

        /// <summary>The record's name in the store.</summary>
        public string Name { get; set; } = "";

        public JobContext? Job { get; set; }

        public Fault? Unrecorded { get; set; }
    }
}
