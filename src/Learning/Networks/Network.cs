using System.Diagnostics;
using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies.Settings;
using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>A network's weights on their device.</summary>
internal sealed class Network : IDisposable
{
    private readonly torch.Device _device;

    /// <param name="architecture">What to build.</param>
    /// <param name="settings">The study's choices, which override the architecture's rate and batch.</param>
    /// <param name="seed">Decides the first weights. Null leaves them to <see cref="Load"/>.</param>
    public Network(Architecture architecture, TrainSettings settings, long? seed)
    {
        (Architecture, Settings) = (
            architecture with
            {
                Rate = settings.LearningRate ?? architecture.Rate,
                Batch = settings.BatchSize ?? architecture.Batch,
            },
            settings
        );
        lock (TorchRuntime.InUse)
        {
            _device = TorchRuntime.Enter(settings);
            Reseed(seed ?? 0);
            Module = Disposal.OnFailure(architecture.Build(), module =>
            {
                if (seed is not null)
                    architecture.Initialise(module);
                module.to(_device);
            });
        }
    }

    public Architecture Architecture { get; }

    public TrainSettings Settings { get; }

    public torch.nn.Module<Tensor, Tensor> Module { get; }

    public FitDetails Details { get; private set; } = new();

    public static void Reseed(long seed) => torch.random.manual_seed(seed & long.MaxValue).Dispose();

    public void Fit(NetworkData training, NetworkData validation, Fitting fitting)
    {
        lock (TorchRuntime.InUse)
        {
            TorchRuntime.Enter(Settings);
            using var loop = new TrainingLoop(this, training, validation, fitting);
            Details = loop.Run();
        }
    }

    /// <summary>Times a few steps on blank examples, and returns the seconds for one example.</summary>
    public double Rehearse()
    {
        var blank = new NetworkData(
            Architecture.Batch,
            (_, values, _) => values.Fill(0.5f),
            new bool[Architecture.Batch]
        );
        var times = new List<long>();
        using var enough = new CancellationTokenSource();
        var fitting = new Fitting(0, enough.Token)
        {
            Progress = _ =>
            {
                times.Add(Stopwatch.GetTimestamp());

                // The first steps also map their memory, so a slow network gets longer to show its pace.
                if (times.Count > 1 && Stopwatch.GetElapsedTime(times[0]).TotalSeconds > (times.Count < 10 ? 2 : 0.4))
                    enough.Cancel();
            },
        };
        try
        {
            Fit(
                new NetworkData(40 * blank.Count, blank.Fill, new bool[40 * blank.Count]),
                blank with
                {
                    Count = 0,
                },
                fitting
            );
        }
        catch (OperationCanceledException)
        {
            // That is long enough to time.
        }

        return Stopwatch.GetElapsedTime(times[(times.Count - 1) / 2], times[^1]).TotalSeconds
            / (times.Count / 2)
            / Architecture.Batch;
    }

    /// <summary>The logits of a batch. Planes stay last in memory, the layout that the CPU's convolutions are fastest in.</summary>
    public Tensor Forward(Minibatch batch)
    {
        var shape = Architecture.Shape;
        var input = torch.empty([batch.Indexes.Length, .. shape], torch.float32);
        batch
            .Values.AsSpan(0, batch.Indexes.Length * Architecture.Floats)
            .CopyTo(MemoryMarshal.Cast<byte, float>(input.bytes));
        var output = Module.call(
            input
                .to(_device)
                .permute([0, shape.Length, .. Enumerable.Range(1, shape.Length - 1).Select(axis => (long)axis)])
        );
        return output.shape[1] == 2 ? output.select(1, 1) - output.select(1, 0) : output.select(1, 0);
    }

    public float[] Logits(NetworkData data, CancellationToken cancellation)
    {
        lock (TorchRuntime.InUse)
        {
            TorchRuntime.Enter(Settings);
            Module.eval();
            using var frozen = torch.no_grad();
            using var feed = new BatchFeed(
                data,
                Architecture.Floats,
                Enumerable
                    .Range(0, data.Count)
                    .Chunk(Architecture.Batch)
                    .Select(indexes => (indexes, (SeededRandom?)null))
            );
            var logits = new float[data.Count];
            while (feed.Next() is { } batch)
            {
                cancellation.ThrowIfCancellationRequested();
                using var scope = torch.NewDisposeScope();
                MemoryMarshal
                    .Cast<byte, float>(Forward(batch).cpu().contiguous().bytes)
                    .CopyTo(logits.AsSpan(batch.Indexes[0]));
            }

            return logits;
        }
    }

    /// <summary>A network whose weights have diverged gives NaN.</summary>
    public float[] Probabilities(NetworkData data, CancellationToken cancellation) =>
        [.. Logits(data, cancellation).Select(logit => 1 / (1 + MathF.Exp(-logit)))];

    public void Save(ArrayPack pack) => TensorFiles.Save(pack, "", Module.state_dict());

    public void Load(ArrayFile saved) => TensorFiles.Load(saved, "", Module.state_dict());

    public void Dispose() => Module.Dispose();
}
