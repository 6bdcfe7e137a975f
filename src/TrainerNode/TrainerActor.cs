using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.TrainerNode;

/// <summary>
/// One seat of a trainer. It tells the coordinator its state regularly, and takes a unit whenever it has none.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "An actor's resources end in PostStop.")]
internal sealed class TrainerActor : ReceiveActor, IWithTimers
{
    private readonly Node _node;
    private readonly UnitWorker _worker;
    private readonly Seat _seat;
    private TrainerReport _state = new(Assignment: null, Busy: false, Fraction: 0, Fault: null);
    private CancellationTokenSource _stopUnit = new();

    public TrainerActor(Node node, UnitWorker worker, Seat seat)
    {
        _seat = seat;
        _node = node;
        _worker = worker;
        Receive<ReportDue>(_ => Report());
        Receive<Assignment>(Begin);
        Receive<DropAssignment>(Drop);
        Receive<UnitStopped>(End);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Within one process a report costs nothing, so a local command's bar moves more often.</summary>
    private TimeSpan BetweenReports => TimeSpan.FromSeconds(_node.Options.Embedded ? 0.25 : 1);

    protected override void PreStart()
    {
        Report();
        Timers.StartPeriodicTimer(nameof(ReportDue), new ReportDue(), BetweenReports);
    }

    protected override void PostStop()
    {
        _stopUnit.Cancel();
        _worker.Dispose();
    }

    private void Begin(Assignment assignment)
    {
        // The coordinator repeats an assignment until a report shows that it has arrived.
        if (_state.Busy || assignment == _state.Assignment)
            return;

        _state = new TrainerReport(assignment, Busy: true, Fraction: 0, Fault: null);
        _stopUnit.Dispose();
        _stopUnit = CancellationTokenSource.CreateLinkedTokenSource(_node.Stopping);
        _worker.Start(assignment, _stopUnit.Token).PipeTo(Self, success: fault => new UnitStopped(fault));
    }

    private void Drop(DropAssignment drop)
    {
        if (drop.Assignment == _state.Assignment)
            _stopUnit.Cancel();
    }

    private void End(UnitStopped stopped)
    {
        _state = _state with { Busy = false, Fault = stopped.Fault };
        Report();
    }

    private void Report()
    {
        // A node that is stopping falls silent, so its unit goes to another trainer and does not count as failed.
        if (_node.Stopping.IsCancellationRequested)
            return;
        _node.Coordinator.Tell(
            _state with
            {
                Fraction = _worker.Fraction,
                Detail = _worker.Detail,
                Seat = _seat,
            },
            Self
        );
    }

    private sealed record ReportDue;

    private sealed record UnitStopped(Fault? Fault);
}
