using AdhdEeg.Clustering;

namespace AdhdEeg.Seed.Jobs;

/// <summary>One stage's share of the backlog metric. What it has not finished comes off when it is disposed.</summary>
internal sealed class Backlog : IDisposable
{
    private readonly Prometheus.Gauge.Child _gauge;
    private int _left;

    public Backlog(Node node, string kind, int count)
    {
        (_gauge, _left) = (node.Metrics.Backlog.WithLabels(kind), count);
        _gauge.Inc(count);
    }

    public void Finish()
    {
        if (Interlocked.Decrement(ref _left) >= 0)
            _gauge.Dec();
    }

    public void Dispose() => _gauge.Dec(Math.Max(0, Interlocked.Exchange(ref _left, 0)));
}
