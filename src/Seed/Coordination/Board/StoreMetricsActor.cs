using AdhdEeg.Clustering;
using AdhdEeg.Seed.Listings;
using AdhdEeg.Store.Upkeep;
using Akka.Actor;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>
/// Keeps the coordinator's metrics of datasets and damage. It reads them from the store again and again, since any seed
/// or local command may remove or freeze a dataset, and an alert must then stop.
/// </summary>
internal sealed class StoreMetricsActor : ReceiveActor, IWithTimers
{
    public static readonly TimeSpan BetweenReadings = TimeSpan.FromSeconds(10);

    private readonly Node _node;

    public StoreMetricsActor(Node node)
    {
        _node = node;
        ReceiveAsync<ReadingDue>(_ => ReadAndGoOn());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Self.Tell(new ReadingDue());

    protected override void PostStop() => Show(nightly: [], damagedFiles: 0);

    private async Task ReadAndGoOn()
    {
        try
        {
            var datasets = await _node.Disk.Run(() => DatasetListing.All(_node.Store));
            var unsettled = await _node.Disk.Run(() => VerificationRound.CountUnsettled(_node.Store));
            Show(datasets.FindAll(dataset => dataset.Nightly), unsettled);
        }
        catch (Exception error)
        {
            _node.Log.LogError("{Cause}", error.Message);
        }

        Timers.StartSingleTimer(nameof(ReadingDue), new ReadingDue(), BetweenReadings);
    }

    private void Show(List<DatasetListing> nightly, int damagedFiles)
    {
        _node.Metrics.DamagedFiles.Set(damagedFiles);

        var lastRebuild = _node.Metrics.LastRebuild;
        var shown = lastRebuild.GetAllLabelValues().Select(labels => labels[0]).ToList();
        foreach (var gone in shown.Except(nightly.Select(dataset => dataset.Dataset)))
            lastRebuild.RemoveLabelled(gone);

        // A build shows its version at once, which a reading that began before it must not undo.
        foreach (var dataset in nightly)
            lastRebuild.WithLabels(dataset.Dataset).IncTo(dataset.Created.ToUnixTimeSeconds());
    }

    private sealed record ReadingDue;
}
