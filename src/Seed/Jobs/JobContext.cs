using System.Collections.Concurrent;
using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs;

/// <summary>What a running job has: its request, the cluster, its leases, and a place to say how far it is.</summary>
internal sealed class JobContext(
    JobRecord record,
    Node node,
    Workforce workforce,
    ConcurrentDictionary<string, SemaphoreSlim> gates,
    Func<long> claimTerm,
    CancellationToken closing
) : IDisposable
{
    /// <summary>The notice travels in every status, which must fit Akka's frame.</summary>
    private const int LongestNotice = 16_000;

    private readonly List<string> _warnings = [];
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(closing);
    private Func<JobProgress> _progress = () => new JobProgress("queued", "", 0, null, null);
    private volatile string? _notice;
    private long _term;
    private int _attempt;

    public string Id => record.Id;

    public JobRequest Request => record.Request;

    public Node Node => node;

    public StoreFolder Store => node.Store;

    public Workforce Workforce => workforce;

    public CancellationToken Cancellation => _stop.Token;

    public JobProgress Progress => _progress() with { Notice = _notice };

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Tells whoever watches the job, without waiting for its end.</summary>
    public void Say(string line)
    {
        if ((_notice?.Length ?? 0) + line.Length > LongestNotice)
            return;
        _notice = _notice is null ? line : $"{_notice}\n{line}";
    }

    /// <summary>Says a warning now, and keeps it for the outcome.</summary>
    public void Warn(string warning)
    {
        _warnings.Add(warning);
        Say(ReplyText.Warning(warning));
    }

    /// <summary>Starts a stage. <paramref name="role"/> is the one that it needs, if any.</summary>
    public void Enter(string stage, Func<(string Detail, double Fraction)>? state = null, string? role = null) =>
        _progress = () =>
        {
            var (detail, fraction) = state?.Invoke() ?? ("", 0);
            var missing =
                !node.Options.Embedded
                && role switch
                {
                    Roles.Preprocess => workforce.PreprocessCores == 0,
                    Roles.Trainer => workforce.Trainers == 0,
                    _ => false,
                };
            return new JobProgress(
                stage,
                detail,
                fraction,
                missing ? $"waiting for a {role} node: the cluster has none" : null,
                null
            );
        };

    /// <summary>Runs <paramref name="work"/> under a new term, once no other job of this coordinator is writing <paramref name="name"/>.</summary>
    public async Task<T> Exclusively<T>(string name, Func<Task<T>> work)
    {
        var gate = gates.GetOrAdd(name, _ => new SemaphoreSlim(1));
        _progress = () =>
            new JobProgress(
                "queued",
                "",
                0,
                gate.CurrentCount == 0 && _term == 0 ? $"waiting for another job on the {name}" : null,
                null
            );
        await gate.WaitAsync(Cancellation);
        try
        {
            Enter("starting");
            _term = await OnDisk(claimTerm);
            return await work();
        }
        finally
        {
            gate.Release();
        }
    }

    /// <summary>A lease above all that this job has had.</summary>
    public Lease NextLease() => new(_term, Interlocked.Increment(ref _attempt));

    public Task<T> OnDisk<T>(Func<T> work) => node.Disk.Run(work, Cancellation);

    public void Cancel() => _stop.Cancel();

    public void Dispose() => _stop.Dispose();
}
