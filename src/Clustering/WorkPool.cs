namespace AdhdEeg.Clustering;

/// <summary>
/// Threads for work that computes or waits, so that none of it runs where actors and heartbeats do.
/// They start with the first piece of work.
/// </summary>
public sealed class WorkPool(string name, int threads) : IDisposable
{
    private readonly FairQueue _queue = new();
    private bool _started;

    public int Threads => threads;

    /// <summary>Runs <paramref name="work"/> in its turn, unless it is cancelled by then.</summary>
    public Task<T> Run<T>(Func<T> work, CancellationToken cancellation = default) =>
        RunFor(job: "", work, cancellation);

    /// <summary>The same for work of one job, which shares the threads fairly with other jobs.</summary>
    public Task<T> RunFor<T>(string job, Func<T> work, CancellationToken cancellation)
    {
        if (!Interlocked.Exchange(ref _started, true))
            StartThreads();

        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _queue.Add(job, () => Complete(result, work, cancellation));
        return result.Task;
    }

    /// <inheritdoc cref="Run{T}"/>
    public Task Run(Action work, CancellationToken cancellation = default)
    {
        bool WithResult()
        {
            work();
            return true;
        }

        return Run(WithResult, cancellation);
    }

    /// <summary>Takes no more work. The threads end once they have done what is queued.</summary>
    public void Dispose() => _queue.Close();

    private static void Complete<T>(TaskCompletionSource<T> result, Func<T> work, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            result.SetResult(work());
        }
        catch (Exception error)
        {
            result.SetException(error);
        }
    }

    private void StartThreads()
    {
        for (var i = 0; i < threads; i++)
            new Thread(_queue.Drain) { Name = name, IsBackground = true }.UnsafeStart();
    }
}
