using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Layers;
using AdhdEeg.Learning.Networks.Processors;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Settings;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tests.Networks.Processors;

/// <summary>The CPU stands in for the device.</summary>
public sealed class GpuTests : IDisposable
{
    private const int Epochs = 40;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private static readonly Architecture Line = new(
        () => nn.Sequential(("line", nn.Linear(1, 1))),
        InputShape: [1],
        LearningRate: 0.01,
        BatchSize: 4
    )
    {
        Family = "line",
        BytesPerExample = sizeof(float),
    };

    private static readonly bool[] IsAdhd = [.. Enumerable.Range(0, 22).Select(index => index % 2 == 0)];

    private static readonly NetworkData Examples = NetworkData.OfFloats(
        IsAdhd.Length,
        width: 1,
        (index, values) => values[0] = index / 10f + (IsAdhd[index] ? 1 : -1),
        IsAdhd
    );

    private readonly Gpu _gpu = new(CPU);
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task One_fit_stops_and_one_fails_while_the_others_go_on()
    {
        var unreadable = NetworkData.OfFloats(1, 1, (_, _) => throw new IOException("unreadable"), [true]);

        var stopped = OnGpu(seed: 1, Examples, stopAt: 0.5);
        var failing = OnGpu(seed: 2, validation: unreadable);
        Task<float[]>[] others = [OnGpu(seed: 3, Examples), OnGpu(seed: 4, Examples)];

        await Assert.ThrowsAsync<OperationCanceledException>(() => stopped);
        await Assert.ThrowsAsync<IOException>(() => failing);
        Oracle.Close(OnCpu(seed: 3), await others[0], 1e-4);
        Oracle.Close(OnCpu(seed: 4), await others[1], 1e-4);
        Assert.Equal(0, _gpu.Networks);
    }

    [Fact]
    public async Task A_fit_that_was_stopped_on_a_gpu_goes_on_from_there_on_the_cpu()
    {
        var companion = OnGpu(seed: 2, Examples);
        await Assert.ThrowsAsync<OperationCanceledException>(() => OnGpu(seed: 1, Examples, stopAt: 0.5));
        await companion;
        var fractions = new List<double>();
        var resumed = Checkpointed(seed: 1, CancellationToken.None) with
        {
            Progress = step => fractions.Add(step.Fraction),
        };

        var logits = Fit(resumed, Examples, processor: null);

        Assert.InRange(fractions[0], 0.5, 0.55);
        Oracle.Close(OnCpu(seed: 1), logits, 1e-4);
    }

    [Fact]
    public async Task A_fit_with_less_than_a_batch_does_not_hold_the_others_back()
    {
        var few = Examples with { Count = 3, IsAdhd = IsAdhd[..3] };
        using var endless = new EndlessFit(Line, few, new GpuProcessor(_gpu));
        await endless.TakesAStep();

        Oracle.Close(OnCpu(seed: 1), await OnGpu(seed: 1, Examples).WaitAsync(Patience), 1e-4);
    }

    [Fact]
    public async Task A_fit_on_the_cpu_does_not_hold_the_gpu_back()
    {
        var expected = OnCpu(seed: 1);
        using var endless = new EndlessFit(Line, Examples, new CpuProcessor(threads: 1));
        await endless.TakesAStep();

        Oracle.Close(expected, await OnGpu(seed: 1, Examples).WaitAsync(Patience), 1e-4);
    }

    [Fact]
    public async Task A_company_that_runs_out_of_memory_goes_on_in_smaller_ones_to_the_same_result()
    {
        // The first step of three succeeds, so that the turn that fails may have work to undo.
        var stepsOfThree = 0;
        Tensor RoomForTwo(Tensor values)
        {
            if (values.shape[1] > 2 && Interlocked.Increment(ref stepsOfThree) > 1)
                return empty([1L << 55]);
            return values.alias();
        }

        var hungry = Line with { Build = () => nn.Sequential(nn.Linear(1, 1), new Elementwise(RoomForTwo)) };
        using var first = new EndlessFit(hungry, Examples, new GpuProcessor(_gpu));
        using var second = new EndlessFit(hungry, Examples, new GpuProcessor(_gpu));
        await Task.WhenAll(first.TakesAStep(), second.TakesAStep());

        var fitting = new Fitting(3, CancellationToken.None);
        var settings = new TrainSettings { Epochs = Epochs };
        using var third = new Network(hungry, settings, fitting.Seed, new GpuProcessor(_gpu));
        await Task.Run(() => third.Fit(Examples, Examples, fitting)).WaitAsync(Patience);

        Assert.Equal(2, stepsOfThree);
        Oracle.Close(OnCpu(seed: 3), third.Logits(Examples, CancellationToken.None), 1e-4);
        Assert.Matches("^.*allocate memory.*$", third.Details.SharedStepError);
        await Task.WhenAll(first.TakesAStep(), second.TakesAStep());
    }

    [Fact]
    public void A_table_is_loaded_once_and_freed_only_when_unused_and_another_comes()
    {
        var tables = new ResidentTables(CPU, spareBytes: 0);
        var first = tables.TryHold(Examples.Table with { Key = "first" }, CancellationToken.None)!;
        Assert.Equal(2.0f, first.Rows.Download()[10]);

        tables.TryHold(Examples.Table with { Key = "second" }, CancellationToken.None);
        first.Release();
        Assert.Same(first, tables.TryHold(Examples.Table with { Key = "first" }, CancellationToken.None));
        first.Release();
        Assert.False(first.Rows.IsInvalid);

        tables.TryHold(Examples.Table with { Key = "third" }, CancellationToken.None);
        Assert.True(first.Rows.IsInvalid);
    }

    [Fact]
    public void A_table_that_does_not_fit_is_left_to_be_streamed()
    {
        var enormous = Examples.Table with { Key = "enormous", Count = 1L << 55 };

        Assert.Null(new ResidentTables(CPU, spareBytes: 0).TryHold(enormous, CancellationToken.None));
    }

    private static double[] OnCpu(int seed) =>
        Array.ConvertAll(Fit(new Fitting(seed, CancellationToken.None), Examples, processor: null), logit =>
            (double)logit
        );

    private static float[] Fit(Fitting fitting, NetworkData validation, IProcessor? processor)
    {
        using var network = new Network(Line, new TrainSettings { Epochs = Epochs }, fitting.Seed, processor);
        network.Fit(Examples, validation, fitting);
        return network.Logits(Examples, CancellationToken.None);
    }

    private Fitting Checkpointed(int seed, CancellationToken cancellation)
    {
        var unit = new RunFolder(new StoreFolder(_folder["store"]), "run").Unit($"fit{seed}");
        return new Fitting(seed, cancellation) { Checkpoints = new LeasedFolder(unit, new Lease(1, 1)) };
    }

    /// <param name="stopAt">The share of the fit after which it is cancelled.</param>
    private Task<float[]> OnGpu(int seed, NetworkData validation, double stopAt = 2)
    {
        float[] Run()
        {
            using var stop = new CancellationTokenSource();
            void StopInTime(UnitProgress progress)
            {
                if (progress.Fraction >= stopAt)
                    stop.Cancel();
            }

            return Fit(
                Checkpointed(seed, stop.Token) with
                {
                    Progress = StopInTime,
                },
                validation,
                new GpuProcessor(_gpu)
            );
        }

        return Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    /// <summary>A fit that goes on until it is disposed, which then asserts that nothing else ended it.</summary>
    private sealed class EndlessFit : IDisposable
    {
        private readonly CancellationTokenSource _stop = new();
        private readonly Task _fit;
        private volatile TaskCompletionSource _nextStep = new();

        public EndlessFit(Architecture architecture, NetworkData training, IProcessor processor)
        {
            void Run()
            {
                using var network = new Network(
                    architecture,
                    new TrainSettings { Epochs = int.MaxValue },
                    9,
                    processor
                );
                network.Fit(
                    training,
                    training,
                    new Fitting(9, _stop.Token) { Progress = _ => _nextStep.TrySetResult() }
                );
            }

            _fit = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
        }

        public Task TakesAStep()
        {
            _nextStep = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            return _nextStep.Task.WaitAsync(Patience);
        }

        public void Dispose()
        {
            _stop.Cancel();
            Assert.Throws<OperationCanceledException>(() => _fit.GetAwaiter().GetResult());
            _stop.Dispose();
        }
    }
}
