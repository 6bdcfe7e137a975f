using AdhdEeg.Clustering.Delivery;

namespace AdhdEeg.Seed.Coordination;

/// <summary>The cluster as jobs see it: who is there, and how to give them work.</summary>
internal sealed class Workforce(Courier subjects, Action<UnitTicket> enqueue)
{
    public Courier Subjects => subjects;

    public int PreprocessCores { get; set; }

    public int Trainers { get; set; }

    public string[] Endpoints { get; set; } = [];

    /// <summary>Enough in flight to keep every core busy although shards are dealt by hash, and no more.</summary>
    public int Window => 4 + 4 * PreprocessCores;

    public async Task Train(UnitTicket ticket, CancellationToken cancellation)
    {
        using var withdrawal = cancellation.Register(() => ticket.Done.TrySetCanceled(cancellation));
        enqueue(ticket);
        await ticket.Done.Task;
    }
}
