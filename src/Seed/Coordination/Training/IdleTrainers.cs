using AdhdEeg.Messages;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>The trainers that have no unit, and which of them suits one best.</summary>
internal sealed class IdleTrainers<TActor>(TimeProvider clock)
    where TActor : notnull
{
    /// <summary>A job queues its next stage within this, once the last unit of a stage has ended.</summary>
    public static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(2);

    private readonly OrderedDictionary<TActor, Seat> _seats = [];
    private readonly Dictionary<TActor, (string Run, long Since)> _holds = [];

    public void Add(TActor trainer, Seat seat) => _seats[trainer] = seat;

    /// <summary>Keeps a trainer for one run's next unit, for a moment.</summary>
    public void Hold(TActor trainer, string run) => _holds[trainer] = (run, clock.GetTimestamp());

    public void Remove(TActor trainer)
    {
        _seats.Remove(trainer);
        _holds.Remove(trainer);
    }

    /// <summary>
    /// The best comes first. Seats in company are preferred, which leaves the others to units that need them. Low
    /// numbers are preferred, which fills all trainers evenly.
    /// </summary>
    public IEnumerable<TActor> For(QueueUnit unit) =>
        _seats
            .Where(idle => (unit.FitsInCompany || !idle.Value.IsInCompany) && !IsHeldAgainst(idle.Key, unit.Run))
            .OrderByDescending(idle => idle.Value.IsInCompany)
            .ThenBy(idle => idle.Value.Number)
            .Select(idle => idle.Key);

    private bool IsHeldAgainst(TActor trainer, string run) =>
        _holds.TryGetValue(trainer, out var hold) && hold.Run != run && clock.GetElapsedTime(hold.Since) < LongestHold;
}
