using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Processors;
using AdhdEeg.Learning.Signals;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tests.Networks;

public class FitMemoryTests
{
    private const long EightGigabytes = 8_000_000_000;
    private const int ManyExamples = 1_000_000;

    /// <summary>The peaks are resident memory on Linux. docs/studies.md says how they were measured.</summary>
    [Theory]
    [InlineData("design1", 1, 2048, 3.44)]
    [InlineData("design2", 1, 2048, 3.47)]
    [InlineData("resnet50", 1, 128, 3.22)]
    [InlineData("cnn3d", 3, 512, 1.91)]
    [InlineData("all-electrodes", 19, 1024, 2.60)]
    [InlineData("all-modes", 114, 256, 1.62)]
    [InlineData("eegnet", 19, 1024, 2.01)]
    [InlineData("shallow-convnet", 19, 2048, 2.47)]
    [InlineData("causal1", 12, 128, 2.22)]
    [InlineData("causal2", 12, 128, 2.47)]
    [InlineData("bilstm", 3724, 160, 1.30)]
    [InlineData("bilstm", 1000, 32768, 2.76)]
    public void An_estimate_is_at_least_the_measured_peak_and_at_most_half_more(
        string name,
        int size,
        int batch,
        double peakGigabytes
    ) => Assert.InRange(FitMemory.PeakBytes(Describe(name, size), batch) / 1e9, peakGigabytes, 1.5 * peakGigabytes);

    /// <summary>The inputs are those of a cap of 128 electrodes. mvmd-bilstm takes eight of them.</summary>
    [Theory]
    [InlineData("design1", 3)]
    [InlineData("design2", 3)]
    [InlineData("resnet50", 1)]
    [InlineData("cnn3d", 3)]
    [InlineData("all-electrodes", 128)]
    [InlineData("all-modes", 6 * 128)]
    [InlineData("eegnet", 128)]
    [InlineData("shallow-convnet", 128)]
    [InlineData("causal1", 12)]
    [InlineData("causal2", 12)]
    [InlineData("bilstm", 8 * 4 * 49)]
    public void A_networks_own_batch_fits_half_of_an_8_GB_trainer(string name, int size)
    {
        var architecture = Describe(name, size);

        Assert.InRange(FitMemory.PeakBytes(architecture, architecture.BatchSize), 0, EightGigabytes / 2);
    }

    [Fact]
    public void A_refusal_names_the_setting_both_amounts_and_a_size_that_fits()
    {
        var resNet = Describe("resnet50", 1);

        Assert.Equal(
            "train.batch_size = 4096 needs about 36.6 GB of memory, and this trainer has 8.0 GB. "
                + "Set train.batch_size = 512, or give the trainer more memory.",
            Refusal(resNet, batchSize: 4096, ManyExamples)
        );
        FitMemory.Require(resNet, batchSize: 512, ManyExamples, EightGigabytes);
    }

    [Fact]
    public void A_batch_is_no_larger_than_the_training_examples()
    {
        var resNet = Describe("resnet50", 1);

        FitMemory.Require(resNet, batchSize: 65536, examples: 500, EightGigabytes);
        var refusal = Refusal(resNet, batchSize: 65536, examples: 1000);

        Assert.Contains("10.6 GB of memory for all 1,000 training examples", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void Weights_that_cannot_fit_are_refused_before_they_are_made()
    {
        var onCpu = new TrainSettings { Device = "cpu" };

        var refusal = Assert.Throws<StudyException>(() =>
            Network.ToFit(BiLstm.Describe(features: 1_000_000), onCpu, seed: 1, examples: 10)
        );

        Assert.Contains("No batch would fit", refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>A fold may go to a smaller trainer than the one that did the run's setup.</summary>
    [Fact]
    public void Each_fit_checks_its_own_trainer()
    {
        var costly = Describe("design1", 1) with { BytesPerExample = TrainerMemory.Bytes / 3 };
        using var learner = new NetworkLearner(new UnreadSource(costly), new TrainSettings { Device = "cpu" });
        var four = new LabelledExamples(new Example[4], new bool[4], new int[4]);

        var refusal = Assert.Throws<StudyException>(() =>
            learner.Fit(four, four, new Fitting(1, CancellationToken.None))
        );

        Assert.Contains("for all 4 training examples", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_cpu_scores_no_more_examples_at_once_than_fit()
    {
        using var cpu = new CpuProcessor(threads: 1);
        var design1 = Describe("design1", 1);
        var costly = design1 with { BytesPerExample = TrainerMemory.Bytes / 4 };

        Assert.Equal(16, cpu.ScoringBatch(design1));
        Assert.InRange(cpu.ScoringBatch(costly), 1, 3);
    }

    private static string Refusal(Architecture architecture, int batchSize, int examples) =>
        Assert
            .Throws<StudyException>(() => FitMemory.Require(architecture, batchSize, examples, EightGigabytes))
            .Message;

    /// <param name="size">An example's images, electrodes, channels or features.</param>
    private static Architecture Describe(string name, int size)
    {
        var model = new ModelSettings { Name = name };
        var segment = new SegmentShape(Electrodes: size, Samples: 640, RateHz: 128);
        return name switch
        {
            "eegnet" => EegNet.Describe(segment),
            "shallow-convnet" => ShallowConvNet.Describe(segment),
            "causal1" => Causal1.Describe(steps: 1271, channels: size),
            "causal2" => Causal2.Describe(steps: 1271, channels: size),
            "bilstm" => BiLstm.Describe(features: size),
            _ => Learners.ImageNetwork(model).CreateArchitecture(model, images: size),
        };
    }

    private sealed record UnreadSource(Architecture Architecture) : IExampleSource
    {
        public IEnumerable<Example> ExamplesOf(int recording) => [];

        public NetworkData ToData(Example[] examples) => throw new InvalidOperationException("The fit was tried.");

        public void Dispose() { }
    }
}
