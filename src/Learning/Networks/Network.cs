using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Processors;
using AdhdEeg.Learning.Networks.Training;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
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
    /// <param name="architecture">What to build.</param>
    /// <param name="settings">The study's choices, which override the architecture's learning rate and batch.</param>
    /// <param name="seed">Decides the first weights. Null leaves them to <see cref="Load"/>.</param>
    /// <param name="processor">Where it runs, if not where the settings say. The network disposes it.</param>
    public Network(Architecture architecture, TrainSettings settings, long? seed, IProcessor? processor = null)
    {
        Settings = settings;
        Architecture = architecture with
        {
            LearningRate = settings.LearningRate ?? architecture.LearningRate,
            BatchSize = settings.BatchSize ?? architecture.BatchSize,
        };
        Processor = processor ?? TorchRuntime.Choose(settings);
        try
        {
            Module = Build(seed);
        }
        catch
        {
            Processor.Dispose();
            throw;
        }
    }

    public Architecture Architecture { get; }

    public TrainSettings Settings { get; }

    public IProcessor Processor { get; }

    /// <summary>The layers, which hold the weights.</summary>
    public nn.Module<Tensor, Tensor> Module { get; }

    /// <summary>What <see cref="Fit"/> showed, such as the learning curve.</summary>
    public FitDetails Details { get; private set; } = new();

    /// <summary>The log odds of ADHD, from a last axis that holds either them, or a logit for each class.</summary>
    public static Tensor LogOdds(Tensor outputs) =>
        outputs.shape[^1] == 2 ? outputs.select(-1, 1) - outputs.select(-1, 0) : outputs.select(-1, 0);

    /// <summary>Builds a network that will train on so many <paramref name="examples"/>.</summary>
    /// <exception cref="StudyException">The fit needs more memory than this trainer has.</exception>
    public static Network ToFit(Architecture architecture, TrainSettings settings, long seed, int examples)
    {
        RequireMemory(architecture, settings, examples);
        return new Network(architecture, settings, seed);
    }

    /// <summary>A fit on CUDA lives in the GPU's memory, and running out of that is an error that is caught.</summary>
    /// <inheritdoc cref="ToFit" path="/exception"/>
    public static void RequireMemory(Architecture architecture, TrainSettings settings, int examples)
    {
        if (TorchRuntime.UsesCuda(settings))
            return;
        FitMemory.Require(architecture, settings.BatchSize ?? architecture.BatchSize, examples, TrainerMemory.Bytes);
    }

    public void Fit(NetworkData training, NetworkData validation, Fitting fitting)
    {
        Processor.Hold(training.Table, fitting.Cancellation);
        using var trainee = new Trainee(this, training, validation, fitting);
        Details = trainee.Run();
    }

    /// <summary>Each example's probability of ADHD. A network whose weights have diverged gives NaN.</summary>
    public float[] Probabilities(NetworkData data, CancellationToken cancellation) =>
        Array.ConvertAll(Logits(data, cancellation), logit => 1 / (1 + MathF.Exp(-logit)));

    /// <summary>Each example's log odds of ADHD, with dropout off and nothing learnt.</summary>
    public float[] Logits(NetworkData data, CancellationToken cancellation) =>
        data.Count == 0 ? [] : Score(data, cancellation);

    public void Save(ArrayPack pack) => TensorFiles.Save(pack, prefix: "", Module.state_dict());

    public void Load(ArrayFile saved) => TensorFiles.Load(saved, prefix: "", Module.state_dict());

    public void Dispose()
    {
        Module.Dispose();
        Processor.Dispose();
    }

    /// <summary>The first weights are drawn on the CPU, so they are the same on every device.</summary>
    private nn.Module<Tensor, Tensor> Build(long? seed)
    {
        lock (TorchRuntime.Generators)
        {
            TorchRuntime.Reseed(seed ?? 0);
            return Disposal.OnFailure(Architecture.Build(), module =>
            {
                if (seed is not null)
                    Architecture.Initialise(module);
                module.to(Processor.Device);
            });
        }
    }

    /// <summary>The logits stay on the device until the last batch, so that it is waited for only once.</summary>
    private float[] Score(NetworkData data, CancellationToken cancellation)
    {
        using var exclusive = Processor.WaitUntilFree();
        Module.eval();
        using var noGradients = no_grad();
        var table = Processor.Resident(data.Table);
        var batches = Enumerable.Range(0, data.Count).Chunk(Processor.ScoringBatch(Architecture));
        using var feed = new ReadAhead<Minibatch>(
            batches.Select(indexes => new Minibatch([new BatchRequest(data, indexes)], table, Processor.Device))
        );

        using var logits = empty([data.Count], float32, Processor.Device);
        var scored = 0L;
        while (feed.Next() is { } batch)
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = NewDisposeScope();
            var ofBatch = LogOdds(Module.call(batch.ToInput(Architecture.InputShape)));
            logits.narrow(0, scored, ofBatch.shape[0]).copy_(ofBatch);
            scored += ofBatch.shape[0];
        }

        return logits.Download();
    }
}
