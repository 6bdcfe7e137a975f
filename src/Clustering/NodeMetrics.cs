using System.Diagnostics;
using Prometheus;

namespace AdhdEeg.Clustering;

/// <summary>What a node shows to Prometheus. docs/cluster.md says which role sets each.</summary>
public sealed class NodeMetrics
{
    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly Queue<(long Timestamp, double Images)> _readings = new([(Stopwatch.GetTimestamp(), 0)]);

    public NodeMetrics()
    {
        var factory = Metrics.WithCustomRegistry(_registry);
        Backlog = factory.CreateGauge(
            "adhdeeg_backlog",
            "Recordings and units of training that running jobs have yet to finish.",
            "kind"
        );
        Images = factory.CreateCounter("adhdeeg_images_total", "Images that this node has written.");
        Parts = factory.CreateCounter("adhdeeg_parts_total", "Parts that this node has extracted.");
        Units = factory.CreateCounter("adhdeeg_units_total", "Units of training that this node has finished.");
        Retries = factory.CreateCounter(
            "adhdeeg_retries_total",
            "Recordings and units that were started again after a failure or the loss of a node."
        );
        Failures = factory.CreateCounter(
            "adhdeeg_failures_total",
            "Jobs that failed, and recordings that were set aside.",
            "kind"
        );
        Loss = factory.CreateGauge(
            "adhdeeg_training_loss",
            "The mean loss so far in the epoch that this node is training."
        );
        LastRebuild = factory.CreateGauge(
            "adhdeeg_last_good_rebuild_timestamp_seconds",
            "When each dataset's current version was published.",
            "dataset"
        );
        Unreachable = factory.CreateCounter(
            "adhdeeg_unreachable_total",
            "How often this node has seen another marked unreachable."
        );
        Coordinating = factory.CreateGauge("adhdeeg_coordinator", "1 on the seed that holds the job coordinator.");
        foreach (var kind in (string[])["recordings", "units"])
            Backlog.WithLabels(kind).Set(0);
        foreach (var kind in (string[])["job", "recording"])
            Failures.WithLabels(kind).Publish();
        var rate = factory.CreateGauge(
            "adhdeeg_images_per_second",
            "Images that this node wrote a second, since a scrape ten or more seconds ago."
        );
        _registry.AddBeforeCollectCallback(() => rate.Set(ImagesPerSecond()));
    }

    public Gauge Backlog { get; }

    public Counter Images { get; }

    public Counter Parts { get; }

    public Counter Units { get; }

    public Counter Retries { get; }

    public Counter Failures { get; }

    public Gauge Loss { get; }

    public Gauge LastRebuild { get; }

    public Counter Unreachable { get; }

    public Gauge Coordinating { get; }

    public Task WriteTo(Stream destination, CancellationToken cancellation) =>
        _registry.CollectAndExportAsTextAsync(destination, cancellation);

    private double ImagesPerSecond()
    {
        lock (_readings)
        {
            _readings.Enqueue((Stopwatch.GetTimestamp(), Images.Value));
            while (Stopwatch.GetElapsedTime(_readings.ElementAt(1).Timestamp).TotalSeconds > 10)
                _readings.Dequeue();
            return (Images.Value - _readings.Peek().Images)
                / Stopwatch.GetElapsedTime(_readings.Peek().Timestamp).TotalSeconds;
        }
    }
}
