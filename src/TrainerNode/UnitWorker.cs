using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.TrainerNode;

/// <summary>Does one unit to its end, and tells <paramref name="show"/> how far it is.</summary>
internal delegate void RunUnit(Assignment assignment, Action<UnitProgress> show, CancellationToken cancellation);

/// <summary>Does one unit at a time on a thread of its own, and keeps its progress for the actor to read.</summary>
internal sealed class UnitWorker(Node node, RunUnit runUnit) : IDisposable
{
    private readonly WorkPool _thread = new("trainer", 1);

    /// <summary>The latest unit, which gives its failure or null.</summary>
    public Task<Fault?> Running { get; private set; } = Task.FromResult<Fault?>(null);

    public double Fraction { get; private set; }

    /// <inheritdoc cref="TrainerReport.Detail"/>
    public string? Detail { get; private set; }

    public Task<Fault?> Start(Assignment assignment, CancellationToken cancellation)
    {
        Show(default);
        Running = _thread.Run(() => Run(assignment, cancellation), CancellationToken.None);
        return Running;
    }

    /// <summary>Lets the thread end, once its unit has.</summary>
    public void Dispose() => _thread.Dispose();

    private Fault? Run(Assignment assignment, CancellationToken cancellation)
    {
        try
        {
            runUnit(assignment, Show, cancellation);
            node.Metrics.Units.Inc();
            return null;
        }
        catch (Exception error)
        {
            return Faults.Of(error);
        }
    }

    private void Show(UnitProgress progress)
    {
        Fraction = progress.Fraction;
        Detail = progress.Describe();
        if (progress.Loss is { } loss)
            node.Metrics.Loss.Set(loss);
    }
}
