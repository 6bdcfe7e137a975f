using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Learning.Networks.Training;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Processors;

/// <summary>
/// One GPU, and the thread that trains on it. A small network's step costs its launches and not its arithmetic, so fits
/// of one kind take their steps together, as a <see cref="Company"/>. Companies take turns, and are formed anew for
/// each round, so a fit can come or go at any time.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It lasts as long as the process.")]
internal sealed class Gpu
{
    /// <summary>Bounds the memory of a step. At the published batch of 16, it is room for 64 fits.</summary>
    private const int MostExamplesInAStep = 1024;

    /// <summary>Long enough that forming a company costs little, and short enough that a new fit soon joins.</summary>
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(0.5);

    private readonly BlockingCollection<Fit> _arrivals = [];
    private int _networks;

    public Gpu(Device device)
    {
        Device = device;
        Tables = new ResidentTables(device);
        new Thread(TrainForEver) { Name = "gpu", IsBackground = true }.UnsafeStart();
    }

    public Device Device { get; }

    public ResidentTables Tables { get; }

    /// <summary>Networks score one at a time, since many that end together could fill the memory.</summary>
    public Lock Scoring { get; } = new();

    /// <summary>How many networks live on it.</summary>
    public int Networks => _networks;

    public void CountNetworks(int change) => Interlocked.Add(ref _networks, change);

    /// <summary>Hands a fit to the GPU's thread, and waits until it has finished, failed or been stopped.</summary>
    public void Train(Trainee trainee)
    {
        if (trainee.IsFinished)
            return;
        var fit = new Fit(trainee, new TaskCompletionSource());
        _arrivals.Add(fit);
        fit.End.Task.GetAwaiter().GetResult();
    }

    private static IEnumerable<Fit[]> FormCompanies(List<Fit> fits) =>
        from alike in fits.GroupBy(fit => fit.Trainee.Kind)
        let batchSize = alike.First().Trainee.Network.Architecture.BatchSize
        from company in alike.Chunk(Math.Max(1, MostExamplesInAStep / batchSize))
        select company;

    /// <summary>A failure in a shared step ends the whole company, and any other ends only its own fit.</summary>
    private static void TakeTurn(Fit[] company)
    {
        try
        {
            new Company([.. company.Select(fit => fit.Trainee)]).TakeTurn(Turn, reportsEachStep: false);
        }
        catch (Exception error)
        {
            foreach (var fit in company)
                fit.End.SetException(error);
            return;
        }

        foreach (var fit in company)
            Settle(fit);
    }

    private static void Settle(Fit fit)
    {
        try
        {
            fit.Trainee.Settle();
            if (fit.Trainee.IsFinished)
                fit.End.SetResult();
        }
        catch (Exception error)
        {
            fit.End.SetException(error);
        }
    }

    private void TrainForEver()
    {
        var fits = new List<Fit>();
        while (true)
        {
            if (fits.Count == 0)
                fits.Add(_arrivals.Take());
            while (_arrivals.TryTake(out var arrival))
                fits.Add(arrival);

            foreach (var company in FormCompanies(fits))
                TakeTurn(company);
            fits.RemoveAll(fit => fit.End.Task.IsCompleted);
        }
    }

    /// <summary>A trainee, and what its unit's thread waits on.</summary>
    private sealed record Fit(Trainee Trainee, TaskCompletionSource End);
}
