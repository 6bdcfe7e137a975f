using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies.Settings;
using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// One network with its weights, on the CPU or a GPU. This is what learners use: they build it from an
/// <see cref="Networks.Architecture"/>, fit or load it, and ask it for probabilities.
/// </summary>
internal sealed class Network : IDisposable
{
    private readonly Device _device;

    /// <param name="architecture">What to build.</param>
    /// <param name="settings">The study's choices, which override the architecture's learning rate and batch.</param>
    /// <param name="seed">Decides the first weights. Null leaves them to <see cref="Load"/>.</param>
    public Network(Architecture architecture, TrainSettings settings, long? seed)
    {
        Settings = settings;
        Architecture = architecture with
        {
            LearningRate = settings.LearningRate ?? architecture.LearningRate,
            BatchSize = settings.BatchSize ?? architecture.BatchSize,
        };

        lock (TorchRuntime.InUse)
        {
            _device = TorchRuntime.Configure(settings);
            TorchRuntime.Reseed(seed ?? 0);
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

    /// <summary>The layers, which hold the weights.</summary>
    public nn.Module<Tensor, Tensor> Module { get; }

    /// <summary>What <see cref="Fit"/> showed, such as the learning curve.</summary>
    public FitDetails Details { get; private set; } = new();

    public void Fit(NetworkData training, NetworkData validation, Fitting fitting)
    {
        lock (TorchRuntime.InUse)
        {
            TorchRuntime.Configure(Settings);
            using var loop = new TrainingLoop(this, training, validation, fitting);
            Details = loop.Run();
        }
    }

    /// <summary>Each example's probability of ADHD. A network whose weights have diverged gives NaN.</summary>
    public float[] Probabilities(NetworkData data, CancellationToken cancellation) =>
        Array.ConvertAll(Logits(data, cancellation), logit => 1 / (1 + MathF.Exp(-logit)));

    /// <summary>Each example's log odds of ADHD, with dropout off and nothing learnt.</summary>
    public float[] Logits(NetworkData data, CancellationToken cancellation)
    {
        lock (TorchRuntime.InUse)
        {
            TorchRuntime.Configure(Settings);
            Module.eval();
            using var noGradients = no_grad();

            var batches = Enumerable.Range(0, data.Count).Chunk(Architecture.BatchSize);
            var requests = batches.Select(indexes => new BatchRequest(indexes));
            using var feed = new BatchFeed(data, Architecture.FloatsPerExample, requests);
            var logits = new float[data.Count];
            while (feed.Next() is { } batch)
            {
                cancellation.ThrowIfCancellationRequested();
                using var scope = NewDisposeScope();
                var batchLogits = Forward(batch).cpu().contiguous();
                FloatsIn(batchLogits).CopyTo(logits.AsSpan(batch.Indexes[0]));
            }

            return logits;
        }
    }

    /// <summary>
    /// Runs a batch through the layers, and returns each example's log odds of ADHD.
    /// The caller holds <see cref="TorchRuntime.InUse"/>, and a dispose scope that frees the tensors made here.
    /// </summary>
    public Tensor Forward(Minibatch batch)
    {
        var examples = batch.Indexes.Length;
        var input = empty([examples, .. Architecture.InputShape], float32);
        batch.Values.AsSpan(0, examples * Architecture.FloatsPerExample).CopyTo(FloatsIn(input));

        var output = Module.call(ChannelsFirst(input.to(_device)));
        var hasLogitPerClass = output.shape[1] == 2;
        return hasLogitPerClass ? output.select(1, 1) - output.select(1, 0) : output.select(1, 0);
    }

    public void Save(ArrayPack pack) => TensorFiles.Save(pack, prefix: "", Module.state_dict());

    public void Load(ArrayFile saved) => TensorFiles.Load(saved, prefix: "", Module.state_dict());

    public void Dispose() => Module.Dispose();

    /// <summary>
    /// A view of batch x ... x channels as batch x channels x ..., the order that torch's layers take.
    /// Nothing moves: the channels stay last in memory, where the CPU's convolutions are fastest.
    /// </summary>
    private static Tensor ChannelsFirst(Tensor batch) => batch.movedim([batch.dim() - 1], [1]);

    private static Span<float> FloatsIn(Tensor tensor) => MemoryMarshal.Cast<byte, float>(tensor.bytes);
}
