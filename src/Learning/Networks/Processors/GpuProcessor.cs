using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Training;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Processors;

/// <summary>One of the many networks on a <see cref="Gpu"/>.</summary>
internal sealed class GpuProcessor : IProcessor
{
    /// <summary>The input of one scoring batch: 256 coloured images. Small batches would cost a launch each.</summary>
    private const int FloatsScoredAtOnce = 256 * 3 * 64 * 64;

    private readonly Gpu _gpu;
    private ResidentTables.Held? _held;
    private bool _isDisposed;

    public GpuProcessor(Gpu gpu)
    {
        _gpu = gpu;
        gpu.CountNetworks(+1);
    }

    public Device Device => _gpu.Device;

    public Lock.Scope WaitUntilFree() => _gpu.Scoring.EnterScope();

    public void Hold(RowTable table, CancellationToken cancellation) =>
        _held ??= _gpu.Tables.TryHold(table, cancellation);

    public Tensor? Resident(RowTable table) => _held is not null && _held.Key == table.Key ? _held.Rows : null;

    public void Train(Trainee trainee) => _gpu.Train(trainee);

    public int ScoringBatch(Architecture architecture) =>
        Math.Max(architecture.BatchSize, FloatsScoredAtOnce / architecture.FloatsPerExample);

    public void Dispose()
    {
        if (_isDisposed)
            return;
        _isDisposed = true;
        _held?.Release();
        _gpu.CountNetworks(-1);
    }
}
