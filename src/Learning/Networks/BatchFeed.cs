using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Networks;

/// <summary>One minibatch: which examples, and their values. The values are valid until the next batch is taken.</summary>
internal sealed record Minibatch(int[] Indexes, float[] Values);

/// <summary>Reads minibatches on a thread of its own, a few ahead of need.</summary>
internal sealed class BatchFeed : IDisposable
{
    private const int Ahead = 4;

    private readonly BlockingCollection<Minibatch> _ready = new(Ahead);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _reading;
    private Minibatch? _taken;

    /// <param name="data">What to read.</param>
    /// <param name="floats">The size of one example.</param>
    /// <param name="batches">Each batch's examples, and the generator that augments them, if any.</param>
    public BatchFeed(NetworkData data, int floats, IEnumerable<(int[] Indexes, SeededRandom? Augment)> batches) =>
        _reading = Task.Factory.StartNew(
            () =>
            {
                try
                {
                    foreach (var (indexes, augment) in batches)
                    {
                        var values = ArrayPool<float>.Shared.Rent(indexes.Length * floats);
                        for (var i = 0; i < indexes.Length; i++)
                            data.Fill(indexes[i], values.AsSpan(i * floats, floats), augment);
                        _ready.Add(new Minibatch(indexes, values), _stop.Token);
                    }
                }
                finally
                {
                    _ready.CompleteAdding();
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>How long the taker has waited.</summary>
    public TimeSpan Waited { get; private set; }

    /// <summary>The next batch, or null after the last. A failure to read is thrown here.</summary>
    public Minibatch? Next()
    {
        if (_taken is not null)
            ArrayPool<float>.Shared.Return(_taken.Values);
        var started = Stopwatch.GetTimestamp();
        if (!_ready.TryTake(out _taken, Timeout.Infinite))
            _reading.GetAwaiter().GetResult();
        Waited += Stopwatch.GetElapsedTime(started);
        return _taken;
    }

    public void Dispose()
    {
        _stop.Cancel();
        _reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _stop.Dispose();
        _ready.Dispose();
    }
}
