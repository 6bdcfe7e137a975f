using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Store;

namespace AdhdEeg.Seed.Coordination;

/// <summary>A unit that a job waits for.</summary>
internal sealed class UnitTicket(string run, string unit, Func<Lease> nextLease)
{
    public string Run => run;

    public string Unit => unit;

    public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsAssigned { get; set; }

    public double Fraction { get; set; }

    /// <inheritdoc cref="TrainerReport.Detail"/>
    public string? Detail { get; set; }

    public int Failures { get; set; }

    public int Losses { get; set; }

    public Assignment Assign()
    {
        var lease = nextLease();
        return new Assignment(run, unit, lease.Term, lease.Attempt);
    }
}

/// <summary>Which trainer has which unit. Each method returns the messages that follow from it.</summary>
/// <typeparam name="TTrainer">What a trainer is known by.</typeparam>
internal sealed class TrainerRoster<TTrainer>(Action onRetry)
    where TTrainer : notnull
{
    private const int MostFailures = 3;

    /// <summary>Losing a trainer is not the unit's fault, unless it goes on happening, as when the unit exhausts memory.</summary>
    private const int MostLosses = 10;

    private readonly LinkedList<UnitTicket> _waiting = [];
    private readonly Dictionary<TTrainer, (UnitTicket Ticket, Assignment Assignment)> _working = [];
    private readonly List<TTrainer> _idle = [];

    public IEnumerable<TTrainer> Trainers => [.. _idle, .. _working.Keys];

    public List<(TTrainer To, IMessage Message)> Add(UnitTicket ticket)
    {
        _waiting.AddLast(ticket);
        return Dispatch();
    }

    public List<(TTrainer To, IMessage Message)> Hear(TTrainer trainer, TrainerReport report)
    {
        _idle.Remove(trainer);
        var known = _working.TryGetValue(trainer, out var own);
        var isOwn = known && own.Assignment == report.Assignment;
        if (report.Busy)
        {
            if (isOwn)
            {
                own.Ticket.Fraction = report.Fraction;
                own.Ticket.Detail = report.Detail;
            }

            return isOwn && !own.Ticket.Done.Task.IsCompleted
                ? []
                : [(trainer, new DropAssignment(report.Assignment!))];
        }

        // The assignment was lost on its way, or is still on it.
        if (known && !isOwn && !own.Ticket.Done.Task.IsCompleted)
            return [(trainer, own.Assignment)];
        if (isOwn)
            End(own.Ticket, report.Fault);
        _working.Remove(trainer);
        _idle.Add(trainer);
        return Dispatch();
    }

    public List<(TTrainer To, IMessage Message)> Lose(TTrainer trainer)
    {
        _idle.Remove(trainer);
        if (!_working.Remove(trainer, out var own))
            return [];
        if (++own.Ticket.Losses < MostLosses)
            Requeue(own.Ticket);
        else
            own.Ticket.Done.TrySetException(
                new FaultException(
                    new Fault(
                        FaultKind.Unexpected,
                        $"{own.Ticket.Unit}: {MostLosses} trainers were lost while on it. Check their memory.",
                        ""
                    )
                )
            );
        return Dispatch();
    }

    private void End(UnitTicket ticket, Fault? fault)
    {
        if (fault is null)
            ticket.Done.TrySetResult();
        else if (fault.Kind == FaultKind.Unexpected && ++ticket.Failures < MostFailures)
            Requeue(ticket);
        else
            ticket.Done.TrySetException(new FaultException(fault));
    }

    private void Requeue(UnitTicket ticket)
    {
        ticket.IsAssigned = false;
        if (ticket.Done.Task.IsCompleted)
            return;
        _waiting.AddFirst(ticket);
        onRetry();
    }

    private List<(TTrainer To, IMessage Message)> Dispatch()
    {
        var messages = new List<(TTrainer, IMessage)>();
        while (_idle.Count > 0 && _waiting.First?.Value is { } ticket)
        {
            _waiting.RemoveFirst();
            if (ticket.Done.Task.IsCompleted)
                continue;
            (_working[_idle[0]], ticket.IsAssigned) = ((ticket, ticket.Assign()), true);
            messages.Add((_idle[0], _working[_idle[0]].Assignment));
            _idle.RemoveAt(0);
        }

        return messages;
    }
}
