using AdhdEeg.Clustering;
using Prometheus;

namespace AdhdEeg.Seed.Jobs;

/// <summary>One stage's share of the backlog metric. What it has not finished comes off when it is disposed.</summary>
internal sealed class Backlog : IDisposable
{
    private readonly Gauge.Child _gauge;
    private int _left;

    /// <param name="kind">What is counted: recordings or units.</param>
    public Backlog(Node node, string kind, int count)
    {
        _gauge = node.Metrics.Backlog.WithLabels(kind);
        _gauge.Inc(count);
        _left = count;
    }

    public void FinishOne()
    {
        _gauge.Dec();
        _left--;
    }

    public void Dispose() => _gauge.Dec(_left);
}
