using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Training;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Processors;

/// <summary>
/// Runs one network at a time on a fixed number of threads, so that a fit ends on the same bits however the work is
/// spread.
/// </summary>
internal sealed class CpuProcessor(int threads) : IProcessor
{
    private static readonly Lock InUse = new();

    public Device Device => CPU;

    public Lock.Scope WaitUntilFree()
    {
        var exclusive = InUse.EnterScope();
        set_num_threads(threads);
        return exclusive;
    }

    /// <summary>
    /// Holds nothing. The system's file cache keeps what fits, and a step takes far longer than its reading.
    /// </summary>
    public void Hold(RowTable table, CancellationToken cancellation) { }

    public Tensor? Resident(RowTable table) => null;

    public void Train(Trainee trainee)
    {
        using var exclusive = WaitUntilFree();
        while (!trainee.IsFinished)
        {
            new Company([trainee]).TakeTurn(TimeSpan.MaxValue, reportsEachStep: true);
            trainee.Settle();
        }
    }

    /// <summary>A fit on few examples is allowed any batch size, and may then have many more to score.</summary>
    public int ScoringBatch(Architecture architecture) =>
        Math.Clamp(FitMemory.LargestBatch(architecture, TrainerMemory.Bytes), 1, architecture.BatchSize);

    public void Dispose() { }
}
