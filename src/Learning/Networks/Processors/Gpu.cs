using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using AdhdEeg.Learning.Networks.Training;
using AdhdEeg.Studies;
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
    /// <summary>Long enough that forming a company costs little, and short enough that a new fit soon joins.</summary>
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(0.5);

    private readonly BlockingCollection<Fit> _arrivals = [];
    private readonly CompanySizes _sizes = new();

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

            // A fit with no full batch to take sits the round out, or it would hold its company back.
            var ready = fits.Where(fit => fit.Trainee.SharedStepsLeft > 0);
            foreach (var alike in ready.GroupBy(fit => fit.Trainee.Kind))
                TakeTurns([.. alike]);

            fits.RemoveAll(fit => fit.HasEnded);
            fits.ForEach(Settle);
            fits.RemoveAll(fit => fit.HasEnded);
            _sizes.ForgetAllBut(fits.Select(fit => fit.Trainee.Kind));
        }
    }

    /// <summary>Forms fits of one kind into companies, and gives each its turn.</summary>
    private void TakeTurns(Fit[] alike)
    {
        var member = alike[0].Trainee;
        var size = Math.Min(alike.Length, _sizes.Largest(member.Kind, member.Network.Architecture));
        foreach (var company in alike.Chunk(size))
        {
            try
            {
                new Company([.. company.Select(fit => fit.Trainee)]).TakeTurn(Turn, reportsEachStep: false);
            }
            catch (ExternalException error) when (company.Length > 1)
            {
                // libtorch has most likely run out of memory. The turn ran on copies, so the members are as they were.
                _sizes.Halve(member.Kind, size);
                foreach (var fit in company)
                    fit.Trainee.SharedStepError = LibraryErrors.FirstLine(error);
            }
            catch (Exception error)
            {
                foreach (var fit in company)
                    fit.End.SetException(error);
            }
        }
    }

    /// <summary>A trainee, and what its unit's thread waits on.</summary>
    private sealed record Fit(Trainee Trainee, TaskCompletionSource End)
    {
        public bool HasEnded => End.Task.IsCompleted;
    }
}
