using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>
/// Which trainer has which unit, and which units wait. It sends nothing itself: each method returns the messages that
/// follow from it. A trainer here is one <see cref="Seat"/>, so a node with a GPU counts as many. Runs take turns by
/// their <see cref="FairShares"/>.
/// </summary>
/// <typeparam name="TActor">What trainers, and the owners of units, are known by.</typeparam>
internal sealed class TrainerRoster<TActor>(TimeProvider clock)
    where TActor : notnull
{
    private const int MostFailures = 3;

    /// <summary>
    /// Losing a trainer is not the unit's fault, unless it goes on, as when the unit exhausts memory.
    /// </summary>
    private const int MostLosses = 3;

    private readonly List<Ticket<TActor>> _waiting = [];
    private readonly Dictionary<TActor, Ticket<TActor>> _working = [];
    private readonly Dictionary<TActor, Seat> _seats = [];
    private readonly IdleTrainers<TActor> _idle = new(clock);
    private readonly FairShares _shares = new(clock);

    /// <summary>The last lease that was given out for each owner's units.</summary>
    private readonly Dictionary<TActor, Lease> _lastLeases = [];

    /// <summary>How many times a unit has gone back to wait, after a failure or the loss of its trainer.</summary>
    public int Retries { get; private set; }

    public IReadOnlyList<TActor> Trainers => [.. _seats.Keys];

    public int CompanySeats => _seats.Values.Count(seat => seat.IsInCompany);

    public List<Outgoing> Add(TActor owner, QueueUnit request)
    {
        _lastLeases.TryAdd(owner, request.After);
        _waiting.Add(new Ticket<TActor>(owner, request));
        return AssignToIdleTrainers();
    }

    /// <summary>Forgets an owner's units. A trainer that is on one is told to drop it when it next reports.</summary>
    public void Withdraw(TActor owner)
    {
        _lastLeases.Remove(owner);
        _waiting.RemoveAll(ticket => ticket.Owner.Equals(owner));
        foreach (var (trainer, _) in _working.Where(entry => entry.Value.Owner.Equals(owner)).ToList())
            TakeUnitFrom(trainer);
    }

    /// <summary>Takes a trainer's regular report of its whole state.</summary>
    public List<Outgoing> Hear(TActor trainer, TrainerReport report)
    {
        _seats[trainer] = report.Seat;

        var ticket = _working.GetValueOrDefault(trainer);
        if (ticket is not null && ticket.Assignment == report.Assignment)
            return report.Busy ? NoteProgress(trainer, ticket, report) : NoteEnd(trainer, ticket, report.Fault);

        // The report is about a unit that is no longer this trainer's.
        if (report.Busy)
        {
            _idle.Remove(trainer);
            return [new Outgoing(trainer, new DropAssignment(report.Assignment!))];
        }

        // Its assignment was lost on the way, or has not arrived yet.
        if (ticket is not null)
            return [new Outgoing(trainer, ticket.Assignment!)];

        _idle.Add(trainer, report.Seat);
        return AssignToIdleTrainers();
    }

    /// <summary>
    /// Gives the units of a node that has left to others. Its seats go together, so that none gets another's unit.
    /// </summary>
    public List<Outgoing> Lose(NodeLost node, params IEnumerable<TActor> trainers)
    {
        var news = new List<Outgoing>();
        foreach (var trainer in trainers)
        {
            _seats.Remove(trainer);
            _idle.Remove(trainer);
            if (TakeUnitFrom(trainer) is { } ticket)
                news.AddRange(node.WasOrderly ? [Requeue(ticket)] : NoteLoss(ticket, node.Node.HostAndPort()));
        }

        return [.. news, .. AssignToIdleTrainers()];
    }

    /// <summary>Tells each owner whose units all wait what the trainers are busy with instead.</summary>
    public List<Outgoing> ExplainWaits()
    {
        var runs = _working.Values.Select(ticket => ticket.Run).Distinct().Order(StringComparer.Ordinal).ToList();
        if (runs.Count == 0)
            return [];

        var others = runs.Count > 1 ? $" and {runs.Count - 1} more" : "";
        var delay = new StageDelayed($"waiting for a trainer that is busy with {runs[0]}{others}");
        var served = _working.Values.Select(ticket => ticket.Owner);
        return [.. _waiting.Select(ticket => ticket.Owner).Except(served).Select(owner => new Outgoing(owner, delay))];
    }

    private static Outgoing Ended(Ticket<TActor> ticket, Fault? fault) =>
        new(ticket.Owner, new UnitEnded(ticket.Request.Unit, fault));

    private static Outgoing Notice(Ticket<TActor> ticket, string line) => new(ticket.Owner, new NoticeGiven(line));

    private Ticket<TActor>? TakeUnitFrom(TActor trainer)
    {
        if (_working.Remove(trainer, out var ticket))
            _shares.End(ticket.Run);

        return ticket;
    }

    private List<Outgoing> NoteProgress(TActor trainer, Ticket<TActor> ticket, TrainerReport report)
    {
        var status = ticket.Status with { Fraction = report.Fraction, Detail = report.Detail };
        _working[trainer] = ticket with { Status = status };
        return [new Outgoing(ticket.Owner, status)];
    }

    private List<Outgoing> NoteEnd(TActor trainer, Ticket<TActor> ticket, Fault? fault)
    {
        TakeUnitFrom(trainer);
        _idle.Add(trainer, _seats[trainer]);

        // A short job would otherwise wait for one of a long job's units between each two of its stages.
        if (fault is null && EndsStageOfShortJob(ticket))
            _idle.Hold(trainer, ticket.Run);

        // Bad input or a bad setting would only fail again.
        var failures = ticket.Failures + 1;
        if (fault?.Kind != FaultKind.Unexpected || failures >= MostFailures)
            return [Ended(ticket, fault), .. AssignToIdleTrainers()];

        var line = $"Failure {failures} of {MostFailures}, on {ticket.Request.Label}: {fault.Cause}";
        return [Notice(ticket, line), Requeue(ticket with { Failures = failures }), .. AssignToIdleTrainers()];
    }

    private bool EndsStageOfShortJob(Ticket<TActor> ticket) =>
        !ticket.Request.IsLast
        && _shares.MayBeShort(ticket.Run)
        && !_waiting.Concat(_working.Values).Any(other => other.Run == ticket.Run);

    private List<Outgoing> NoteLoss(Ticket<TActor> ticket, string node)
    {
        var losses = ticket.Losses + 1;
        var label = ticket.Request.Label;
        var notice = Notice(ticket, $"Loss {losses} of {MostLosses}: the trainer at {node} was lost on {label}.");
        if (losses < MostLosses)
            return [notice, Requeue(ticket with { Losses = losses })];

        var cause =
            $"{ticket.Run}: {MostLosses} trainers were lost on {label}. "
            + "If they ran out of memory, give them more, or lower train.batch_size.";
        return [notice, Ended(ticket, new Fault(FaultKind.Unexpected, cause, ""))];
    }

    private Outgoing Requeue(Ticket<TActor> ticket)
    {
        var status = ticket.Status with { IsInTraining = false };
        _waiting.Insert(0, ticket with { Status = status, Assignment = null });
        Retries++;
        return new Outgoing(ticket.Owner, status);
    }

    /// <summary>A unit for which no seat is free lets those behind it pass.</summary>
    private List<Outgoing> AssignToIdleTrainers()
    {
        bool HasSeat(Ticket<TActor> ticket) => _idle.For(ticket.Request).Any();

        var messages = new List<Outgoing>();
        while (_waiting.OrderBy(ticket => _shares.RankOf(ticket.Run)).FirstOrDefault(HasSeat) is { } next)
            messages.AddRange(Assign(next, _idle.For(next.Request).First()));

        return messages;
    }

    private List<Outgoing> Assign(Ticket<TActor> ticket, TActor trainer)
    {
        _idle.Remove(trainer);
        _waiting.Remove(ticket);
        _shares.Begin(ticket.Run);

        var lease = NextLease(ticket.Owner);
        var request = ticket.Request;
        var assignment = new Assignment(request.Run, request.Unit, lease.Term, lease.Attempt, request.IsErrand);
        var status = ticket.Status with { IsInTraining = true };
        _working[trainer] = ticket with { Assignment = assignment, Status = status };
        return [new Outgoing(trainer, assignment), new Outgoing(ticket.Owner, status)];
    }

    private Lease NextLease(TActor owner)
    {
        var last = _lastLeases[owner];
        _lastLeases[owner] = last with { Attempt = last.Attempt + 1 };
        return _lastLeases[owner];
    }

    /// <summary>A message to send.</summary>
    public sealed record Outgoing(TActor To, object Message);
}
