using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.TrainerNode;

/// <summary>Tells the coordinator its state regularly, and takes a unit whenever it has none.</summary>
[SuppressMessage("Design", "CA1001", Justification = "An actor's resources end in PostStop.")]
internal sealed class TrainerActor : ReceiveActor, IWithTimers
{
    private readonly Node _node;
    private readonly UnitWorker _worker;
    private TrainerReport _state = new(null, Busy: false, 0, null);
    private CancellationTokenSource _unit = new();

    public TrainerActor(Node node, UnitWorker worker)
    {
        (_node, _worker) = (node, worker);
        Receive<ReportDue>(_ => Report());
        Receive<Assignment>(assignment => !_state.Busy && assignment != _state.Assignment, Begin);
        Receive<DropAssignment>(drop => drop.Assignment == _state.Assignment, _ => _unit.Cancel());
        Receive<Ended>(ended =>
        {
            _state = _state with { Busy = false, Fault = ended.Fault };
            Report();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Within one process a report costs nothing, so a local command's bar moves more often.</summary>
    private TimeSpan BetweenReports => TimeSpan.FromSeconds(_node.Options.Embedded ? 0.25 : 1);

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(ReportDue), new ReportDue(), TimeSpan.Zero, BetweenReports);

    protected override void PostStop() => _unit.Cancel();

    private void Begin(Assignment assignment)
    {
        _unit.Dispose();
        (_state, _unit) = (
            new TrainerReport(assignment, Busy: true, 0, null),
            CancellationTokenSource.CreateLinkedTokenSource(_node.Stopping)
        );
        _worker.Start(assignment, _unit.Token).PipeTo(Self, success: fault => new Ended(fault));
    }

    /// <summary>A node that is stopping falls silent, so its unit goes to another trainer and does not count as failed.</summary>
    private void Report()
    {
        if (!_node.Stopping.IsCancellationRequested)
            _node.Coordinator.Tell(_state with { Fraction = _worker.Fraction, Detail = _worker.Detail });
    }

    private sealed record ReportDue;

    private sealed record Ended(Fault? Fault);
}
