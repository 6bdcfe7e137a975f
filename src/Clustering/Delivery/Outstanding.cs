using AdhdEeg.Messages;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>The work that is asked for and not yet answered.</summary>
internal sealed class Outstanding
{
    /// <summary>Asking again also renews the entity's lease, so this is well under <see cref="WorkEntity.Lease"/>.</summary>
    public static readonly TimeSpan Resend = TimeSpan.FromSeconds(2);

    private readonly Dictionary<Work, (List<TaskCompletionSource<WorkDone>> Waiters, DateTimeOffset Sent)> _pending =
    [];

    public void Add(Work work, TaskCompletionSource<WorkDone> waiter, DateTimeOffset now) =>
        _pending[work] = ([.. _pending.GetValueOrDefault(work).Waiters ?? [], waiter], now);

    public void Complete(WorkDone done) => Take(done.Work).ForEach(waiter => waiter.TrySetResult(done));

    public void Fail(WorkFailed failed) =>
        Take(failed.Work).ForEach(waiter => waiter.TrySetException(new FaultException(failed.Fault)));

    /// <summary>The work to ask for again. What nobody waits for any more is forgotten.</summary>
    public List<Work> Reissue(DateTimeOffset now)
    {
        foreach (
            var (work, _) in _pending
                .Where(entry => entry.Value.Waiters.TrueForAll(waiter => waiter.Task.IsCompleted))
                .ToList()
        )
            _pending.Remove(work);
        var due = _pending.Where(entry => now - entry.Value.Sent >= Resend).Select(entry => entry.Key).ToList();
        foreach (var work in due)
            _pending[work] = (_pending[work].Waiters, now);
        return due;
    }

    private List<TaskCompletionSource<WorkDone>> Take(Work work) =>
        _pending.Remove(work, out var entry) ? entry.Waiters : [];
}
