using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Networks;

/// <summary>The examples that make one minibatch, and the generator that augments them, if any.</summary>
internal sealed record BatchRequest(int[] Indexes, SeededRandom? Augmentation = null);

/// <summary>A minibatch that has been read.</summary>
/// <param name="Indexes">Its examples.</param>
/// <param name="Values">Their values, at the start of a pooled array that is valid until the next is taken.</param>
internal sealed record Minibatch(int[] Indexes, float[] Values);

/// <summary>Reads minibatches on its own thread, a few ahead, so that the network seldom waits for the store.</summary>
internal sealed class BatchFeed : IDisposable
{
    private const int BatchesAhead = 4;

    private readonly BlockingCollection<Minibatch> _ready = new(BatchesAhead);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _reader;
    private Minibatch? _current;

    /// <summary>Starts to read the batches that <paramref name="requests"/> names, in order.</summary>
    public BatchFeed(NetworkData data, int floatsPerExample, IEnumerable<BatchRequest> requests) =>
        _reader = Task.Factory.StartNew(
            () => ReadAll(data, floatsPerExample, requests),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>The time spent waiting in <see cref="Next"/> so far.</summary>
    public TimeSpan Waited { get; private set; }

    /// <summary>The next batch, or null after the last. A failure to read is thrown here.</summary>
    public Minibatch? Next()
    {
        if (_current is not null)
            ArrayPool<float>.Shared.Return(_current.Values);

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
        _stop.Dispose();
        _ready.Dispose();
    }

    private static Minibatch Read(NetworkData data, int floatsPerExample, BatchRequest request)
    {
        var values = ArrayPool<float>.Shared.Rent(request.Indexes.Length * floatsPerExample);
        for (var i = 0; i < request.Indexes.Length; i++)
        {
            var destination = values.AsSpan(i * floatsPerExample, floatsPerExample);
            data.Fill(request.Indexes[i], destination, request.Augmentation);
        }

        return new Minibatch(request.Indexes, values);
    }

    private void ReadAll(NetworkData data, int floatsPerExample, IEnumerable<BatchRequest> requests)
    {
        try
        {
            foreach (var request in requests)
                _ready.Add(Read(data, floatsPerExample, request), _stop.Token);
        }
        finally
        {
            _ready.CompleteAdding();
        }
    }
}
