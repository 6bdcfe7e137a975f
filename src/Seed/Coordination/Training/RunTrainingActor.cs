using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Seed.Coordination.Running;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>
/// The actor behind a <see cref="UnitSender"/>. It queues one run's units with the roster, and turns the roster's news
/// of them into the job's progress.
/// </summary>
internal sealed class RunTrainingActor : ReceiveActor
{
    private readonly TrainingOrder _order;

    /// <summary>Who waits for each unit that has not ended.</summary>
    private readonly Dictionary<string, IActorRef> _askers = [];
    private TrainingProgress _progress;

    public RunTrainingActor(TrainingOrder order, TrainingProgress progress)
    {
        _order = order;
        _progress = progress;
        Receive<Unit>(Queue);
        Receive<SetupResult>(setup => Show(_progress.WithTimings(setup)));
        Receive<UnitStatus>(status => Show(_progress.With(status)));
        Receive<UnitEnded>(End);
        Receive<NoticeGiven>(order.Job.Tell);
        Receive<StageDelayed>(order.Job.Tell);
    }

    protected override void PostStop() => _order.Roster.Tell(new WithdrawUnits(), Self);

    private void Queue(Unit unit)
    {
        _askers[unit.Id] = Sender;
        var plan = _progress.Plan;
        var request = new QueueUnit(_order.Run, unit.Id, _order.LastLease, plan.FitsInCompany(unit))
        {
            Label = plan.Describe(unit),
            IsLast = unit.Kind == UnitKind.Report,
        };
        _order.Roster.Tell(request);
    }

    private void End(UnitEnded ended)
    {
        Show(_progress.WithEnded(ended.Unit));
        if (_askers.Remove(ended.Unit, out var asker))
            asker.Tell(ended);
    }

    private void Show(TrainingProgress progress)
    {
        _progress = progress;
        _order.Job.Tell(new StageAdvanced(progress.Detail(), progress.Fraction()));
    }
}
