namespace AdhdEeg.Clustering;

/// <summary>
/// Work that waits for a thread: each job's in order, and the jobs by their <see cref="FairShares"/>.
/// </summary>
internal sealed class FairQueue
{
    /// <summary>It is also what threads lock and wait on.</summary>
    private readonly Dictionary<string, Queue<Action>> _waiting = [];

    private readonly FairShares _shares = new(TimeProvider.System);

    private bool _isClosed;

    /// <exception cref="InvalidOperationException">The queue is closed.</exception>
    public void Add(string job, Action work)
    {
        lock (_waiting)
        {
            if (_isClosed)
                throw new InvalidOperationException("The node has stopped, and takes no more work.");

            _waiting.TryAdd(job, []);
            _waiting[job].Enqueue(work);
            Monitor.Pulse(_waiting);
        }
    }

    public void Close()
    {
        lock (_waiting)
        {
            _isClosed = true;
            Monitor.PulseAll(_waiting);
        }
    }

    /// <summary>Does work on the calling thread, until the queue is closed and empty.</summary>
    public void Drain()
    {
        while (Take() is var (job, work))
        {
            work();
            lock (_waiting)
                _shares.End(job);
        }
    }

    private (string Job, Action Work)? Take()
    {
        lock (_waiting)
        {
            while (_waiting.Count == 0 && !_isClosed)
                Monitor.Wait(_waiting);

            if (_waiting.Count == 0)
                return null;

            var (job, queue) = _waiting.MinBy(entry => _shares.RankOf(entry.Key));
            var work = queue.Dequeue();
            if (queue.Count == 0)
                _waiting.Remove(job);

            _shares.Begin(job);
            return (job, work);
        }
    }
}
