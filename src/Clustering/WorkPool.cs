using System.Collections.Concurrent;

namespace AdhdEeg.Clustering;

/// <summary>Threads of its own for work that computes or waits, so that none of it runs where actors and heartbeats do.</summary>
public sealed class WorkPool : IDisposable
{
    private readonly BlockingCollection<Action> _queue = [];

    public WorkPool(string name, int threads)
    {
        Threads = threads;
        for (var i = 0; i < threads; i++)
            new Thread(Drain) { Name = name, IsBackground = true }.Start();
    }

    public int Threads { get; }

    /// <summary>Runs <paramref name="work"/> in its turn, unless it is cancelled by then.</summary>
    public Task<T> Run<T>(Func<T> work, CancellationToken cancellation = default)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _queue.Add(
            () =>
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
            },
            CancellationToken.None
        );
        return result.Task;
    }

    /// <inheritdoc cref="Run{T}"/>
    public Task Run(Action work, CancellationToken cancellation = default) =>
        Run(
            () =>
            {
                work();
                return true;
            },
            cancellation
        );

    public void Dispose() => _queue.CompleteAdding();

    private void Drain()
    {
        foreach (var work in _queue.GetConsumingEnumerable())
            work();
    }
}
