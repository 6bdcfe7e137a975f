using AdhdEeg.Messages;
using AdhdEeg.Store;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>
/// Which trainer has which unit, and which units wait. It sends nothing itself: each method returns the messages that
/// follow from it. A trainer here is one <see cref="Seat"/>, so a node with a GPU counts as many.
/// </summary>
/// <typeparam name="TActor">What trainers, and the owners of units, are known by.</typeparam>
internal sealed class TrainerRoster<TActor>
    where TActor : notnull
{
    private const int MostFailures = 3;

    /// <summary>
    /// Losing a trainer is not the unit's fault, unless it goes on, as when the unit exhausts memory.
    /// </summary>
    private const int MostLosses = 10;

    private readonly LinkedList<Ticket> _waiting = [];
    private readonly Dictionary<TActor, Ticket> _working = [];
    private readonly List<TActor> _idle = [];
    private readonly Dictionary<TActor, Seat> _seats = [];

    /// <summary>The last lease that was given out for each owner's units.</summary>
    private readonly Dictionary<TActor, Lease> _lastLeases = [];

    /// <summary>How many times a unit has gone back to wait, after a failure or the loss of its trainer.</summary>
    public int Retries { get; private set; }

    public IReadOnlyList<TActor> Trainers => [.. _seats.Keys];

    public int CompanySeats => _seats.Values.Count(seat => seat.IsInCompany);

    public List<Outgoing> Add(TActor owner, QueueUnit request)
    {
        _lastLeases.TryAdd(owner, request.After);
        var status = new UnitStatus(request.Unit, IsInTraining: false, Fraction: 0, Detail: null);
        _waiting.AddLast(new Ticket(owner, request.Run, request.FitsInCompany, status));
        return AssignToIdleTrainers();
    }

    /// <summary>Forgets an owner's units. A trainer that is on one is told to drop it when it next reports.</summary>
    public void Withdraw(TActor owner)
    {
        _lastLeases.Remove(owner);
        foreach (var ticket in _waiting.Where(ticket => ticket.Owner.Equals(owner)).ToList())
            _waiting.Remove(ticket);
        foreach (var (trainer, _) in _working.Where(entry => entry.Value.Owner.Equals(owner)).ToList())
            _working.Remove(trainer);
    }

    /// <summary>Takes a trainer's regular report of its whole state.</summary>
    public List<Outgoing> Hear(TActor trainer, TrainerReport report)
    {
        _seats[trainer] = report.Seat;
        _idle.Remove(trainer);
        var ticket = _working.GetValueOrDefault(trainer);
        if (ticket is not null && ticket.Assignment == report.Assignment)
            return report.Busy ? NoteProgress(trainer, ticket, report) : NoteEnd(trainer, ticket, report.Fault);

        // The report is about a unit that is no longer this trainer's.
        if (report.Busy)
            return [new Outgoing(trainer, new DropAssignment(report.Assignment!))];

        // Its assignment was lost on the way, or has not arrived yet.
        if (ticket is not null)
            return [new Outgoing(trainer, ticket.Assignment!)];

        _idle.Add(trainer);
        return AssignToIdleTrainers();
    }

    /// <summary>
    /// Gives the units of trainers that have left to others. A node's seats go together, so that none gets another's
    /// unit.
    /// </summary>
    public List<Outgoing> Lose(params IEnumerable<TActor> trainers)
    {
        var news = new List<Outgoing>();
        foreach (var trainer in trainers)
        {
            _seats.Remove(trainer);
            _idle.Remove(trainer);
            if (_working.Remove(trainer, out var ticket))
                news.Add(NoteLoss(ticket));
        }

        return [.. news, .. AssignToIdleTrainers()];
    }

    private static Outgoing Ended(Ticket ticket, Fault? fault) => new(ticket.Owner, new UnitEnded(ticket.Unit, fault));

    private List<Outgoing> NoteProgress(TActor trainer, Ticket ticket, TrainerReport report)
    {
        var status = ticket.Status with { Fraction = report.Fraction, Detail = report.Detail };
        _working[trainer] = ticket with { Status = status };
        return [new Outgoing(ticket.Owner, status)];
    }

    private List<Outgoing> NoteEnd(TActor trainer, Ticket ticket, Fault? fault)
    {
        _working.Remove(trainer);
        _idle.Add(trainer);

        // Bad input or a bad setting would only fail again.
        var failures = ticket.Failures + 1;
        var isWorthRetrying = fault?.Kind == FaultKind.Unexpected && failures < MostFailures;
        var news = isWorthRetrying ? Requeue(ticket with { Failures = failures }) : Ended(ticket, fault);
        return [news, .. AssignToIdleTrainers()];
    }

    private Outgoing NoteLoss(Ticket ticket)
    {
        var losses = ticket.Losses + 1;
        if (losses < MostLosses)
            return Requeue(ticket with { Losses = losses });

        var cause = $"{ticket.Unit}: {MostLosses} trainers were lost while on it. Check their memory.";
        return Ended(ticket, new Fault(FaultKind.Unexpected, cause, ""));
    }

    private Outgoing Requeue(Ticket ticket)
    {
        var status = ticket.Status with { IsInTraining = false };
        _waiting.AddFirst(ticket with { Status = status, Assignment = null });
        Retries++;
        return new Outgoing(ticket.Owner, status);
    }

    /// <summary>A unit for which no seat is free lets those behind it pass.</summary>
    private List<Outgoing> AssignToIdleTrainers()
    {
        var messages = new List<Outgoing>();
        foreach (var ticket in _waiting.ToList())
        {
            if (IdleTrainersFor(ticket) is [var trainer, ..])
                messages.AddRange(Assign(ticket, trainer));
        }

        return messages;
    }

    /// <summary>
    /// The best comes first. Seats in company are preferred, which leaves the others to units that need them. Low
    /// numbers are preferred, which fills all trainers evenly.
    /// </summary>
    private List<TActor> IdleTrainersFor(Ticket ticket) =>
        [
            .. _idle
                .Where(trainer => ticket.FitsInCompany || !_seats[trainer].IsInCompany)
                .OrderByDescending(trainer => _seats[trainer].IsInCompany)
                .ThenBy(trainer => _seats[trainer].Number),
        ];

    private List<Outgoing> Assign(Ticket ticket, TActor trainer)
    {
        _idle.Remove(trainer);
        _waiting.Remove(ticket);

        var lease = NextLease(ticket.Owner);
        var assignment = new Assignment(ticket.Run, ticket.Unit, lease.Term, lease.Attempt);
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

    /// <summary>A unit that its owner waits for.</summary>
    private sealed record Ticket(TActor Owner, string Run, bool FitsInCompany, UnitStatus Status)
    {
        public string Unit => Status.Unit;

        /// <summary>What its trainer was sent, or null while it waits for one.</summary>
        public Assignment? Assignment { get; init; }

        public int Failures { get; init; }

        public int Losses { get; init; }
    }
}
