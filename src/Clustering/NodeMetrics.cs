using System.Diagnostics;
using Prometheus;

namespace AdhdEeg.Clustering;

/// <summary>What a node shows to Prometheus. docs/monitoring.md says which role sets each.</summary>
public sealed class NodeMetrics
{
    private static readonly TimeSpan RateWindow = TimeSpan.FromSeconds(10);

    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly List<Reading> _readings = [new(Stopwatch.GetTimestamp(), 0)];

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
            "When the current version of each dataset in the nightly set was published.",
            "dataset"
        );
        Unreachable = factory.CreateCounter(
            "adhdeeg_unreachable_total",
            "How often this node has seen another marked unreachable."
        );
        Coordinating = factory.CreateGauge("adhdeeg_coordinator", "1 on the seed that holds the job coordinator.");

        DamagedFiles = factory.CreateGauge(
            "adhdeeg_damaged_files",
            "Damaged files that the last verification of the store could not mend."
        );
        Ready = factory.CreateGauge("adhdeeg_ready", "1 while this node is ready for work.");
        Nodes = factory.CreateGauge("adhdeeg_nodes", "The members that this node sees as up.", "role");

        // Zero would mean a full store, so these two are absent until they are known.
        var untilKnown = new GaugeConfiguration { SuppressInitialValue = true };
        StoreFree = factory.CreateGauge("adhdeeg_store_free_bytes", "The room left on the store's volume.", untilKnown);
        StoreSize = factory.CreateGauge("adhdeeg_store_size_bytes", "The size of the store's volume.", untilKnown);

        var memory = factory.CreateGauge("adhdeeg_memory_bytes", "The working set of this node's process.");
        var memoryLimit = factory.CreateGauge("adhdeeg_memory_limit_bytes", "The memory that .NET may use here.");
        _registry.AddBeforeCollectCallback(() => memory.Set(Environment.WorkingSet));
        _registry.AddBeforeCollectCallback(() => memoryLimit.Set(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes));

        // A labelled series is absent until it is first used, and an alert cannot see a rise from nothing.
        Backlog.WithLabels("recordings").Set(0);
        Backlog.WithLabels("units").Set(0);
        Failures.WithLabels("job").Publish();
        Failures.WithLabels("recording").Publish();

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

    public Gauge DamagedFiles { get; }

    public Gauge Ready { get; }

    public Gauge Nodes { get; }

    public Gauge StoreFree { get; }

    public Gauge StoreSize { get; }

    public Task WriteTo(Stream destination, CancellationToken cancellation) =>
        _registry.CollectAndExportAsTextAsync(destination, cancellation);

    private double ImagesPerSecond()
    {
        lock (_readings)
        {
            _readings.Add(new Reading(Stopwatch.GetTimestamp(), Images.Value));

            // The first reading that stays is the latest one from before the window.
            while (_readings[1].Age > RateWindow)
                _readings.RemoveAt(0);
            var baseline = _readings[0];
            return (Images.Value - baseline.Images) / baseline.Age.TotalSeconds;
        }
    }

    /// <summary>The count of images at one scrape.</summary>
    private readonly record struct Reading(long Timestamp, double Images)
    {
        public TimeSpan Age => Stopwatch.GetElapsedTime(Timestamp);
    }
}
