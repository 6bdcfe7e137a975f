using System.Collections.Concurrent;
using System.Diagnostics;

namespace AdhdEeg.Learning.Networks.Feeding;

/// <summary>Reads minibatches on its own thread, a few ahead, so that the network seldom waits for the store.</summary>
internal sealed class ReadAhead<TBatch> : IDisposable
    where TBatch : class, IDisposable
{
    private const int BatchesAhead = 4;

    private readonly BlockingCollection<TBatch> _ready = new(BatchesAhead);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _reader;
    private TBatch? _current;

    /// <param name="batches">A lazy sequence, which reads each batch when it is asked for it.</param>
    public ReadAhead(IEnumerable<TBatch> batches) =>
        _reader = Task.Factory.StartNew(
            () => ReadAll(batches),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>The time spent waiting in <see cref="Next"/> so far.</summary>
    public TimeSpan Waited { get; private set; }

    /// <summary>
    /// Frees the last batch and gives the next, or null at the end. A failure to read is thrown here.
    /// </summary>
    public TBatch? Next()
    {
        _current?.Dispose();

        var started = Stopwatch.GetTimestamp();
        var readerEnded = !_ready.TryTake(out _current, Timeout.Infinite);
        if (readerEnded)
            _reader.GetAwaiter().GetResult();
        Waited += Stopwatch.GetElapsedTime(started);
        return _current;
    }

    /// <summary>Stops the reader and waits for it. Nobody needs its batches now, so its errors are dropped.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _reader.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _current?.Dispose();
        foreach (var unused in _ready)
            unused.Dispose();
        _stop.Dispose();
        _ready.Dispose();
    }

    private void ReadAll(IEnumerable<TBatch> batches)
    {
        try
        {
            foreach (var batch in batches)
                Disposal.OnFailure(batch, _ => _ready.Add(batch, _stop.Token));
        }
        finally
        {
            _ready.CompleteAdding();
        }
    }
}
