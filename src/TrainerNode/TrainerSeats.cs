using System.Collections.Concurrent;
using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.TrainerNode;

/// <summary>
/// Decides how many units a trainer takes at once. Each seat has an actor and a thread, and asks for work as if it were
/// a trainer of its own. So each unit is assigned, stopped and lost alone.
/// </summary>
internal sealed class TrainerSeats(Node node, RunUnit runUnit)
{
    /// <summary>Room for a sweep of eight cells with five folds and the published protocol.</summary>
    private const int CompanySeatsPerGpu = 48;

    private readonly ConcurrentQueue<UnitWorker> _workers = [];

    /// <summary>
    /// Opens one seat for any unit at once. When the GPUs are known, each further one adds another such seat, and all
    /// add their seats in company.
    /// </summary>
    public async Task Open(ActorSystem system, Task<int> gpuCount)
    {
        Add(system, new Seat(0, IsInCompany: false));

        var gpus = await gpuCount.WaitAsync(node.Stopping);
        for (var number = 1; number < gpus; number++)
            Add(system, new Seat(number, IsInCompany: false));
        for (var number = 0; number < gpus * CompanySeatsPerGpu; number++)
            Add(system, new Seat(number, IsInCompany: true));
    }

    public Task WhenUnitsEnd() => Task.WhenAll(_workers.Select(worker => worker.Running));

    private void Add(ActorSystem system, Seat seat)
    {
        var worker = new UnitWorker(node, runUnit);
        _workers.Enqueue(worker);
        var name = seat.IsInCompany ? $"company-seat-{seat.Number}" : $"seat-{seat.Number}";
        system.ActorOf(Props.Create(() => new TrainerActor(node, worker, seat)), name);
    }
}
