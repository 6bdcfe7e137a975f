using System.Numerics.Tensors;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Processors;
using AdhdEeg.Learning.Networks.Training;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Tests.Networks.Training;

/// <summary>Fits that take their steps as one network, as on a GPU, against the same fits alone on the CPU.</summary>
public class CompanyTests
{
    /// <summary>
    /// They differ in all that members may differ in. With batches of 4, their epochs end at different steps: on a
    /// short batch, on a dropped example and on a full batch.
    /// </summary>
    private static readonly Member[] Members =
    [
        new(Seed: 1, Examples: 10, new TrainSettings { Epochs = 2, LearningRate = 1e-4 }),
        new(
            Seed: 2,
            Examples: 13,
            new TrainSettings
            {
                Epochs = 2,
                LearningRate = 3e-4,
                ClassWeights = true,
            }
        ),
        new(
            Seed: 3,
            Examples: 8,
            new TrainSettings
            {
                Epochs = 3,
                LearningRate = 2e-4,
                Patience = 1,
            }
        ),
    ];

    public static TheoryData<string> ModelsThatFitInCompany =>
        [.. ModelTable.All.Where(model => model.FitsInCompany).Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(ModelsThatFitInCompany))]
    public void A_fit_in_company_matches_the_same_fit_alone(string model)
    {
        var readsImages = ModelTable.Named(model).Reads == Studies.InputKind.Images;
        var augment = readsImages ? "shift+noise+time-mask+frequency-mask" : "off";
        using var bench = new Bench(
            new SyntheticOptions
            {
                SubjectsPerClass = 1,
                Seconds = 80,
                Electrodes = ["O1", "Fz"],
            }
        );
        using var source = SourceOf(bench, $"model.name={model}", $"train.augment={augment}");

        var alone = Members.Select(member => Fit(source, member, processor: null)).ToList();
        var together = FitInCompany(source, Members, isResident: readsImages);

        foreach (var (expected, actual) in alone.Zip(together))
            AssertSameToRounding(expected, actual);
    }

    [Fact]
    public void A_fit_that_diverges_leaves_its_streaming_company_unharmed()
    {
        using var bench = new Bench(
            new SyntheticOptions
            {
                SubjectsPerClass = 1,
                Seconds = 80,
                Electrodes = ["O1"],
            }
        );
        using var source = SourceOf(bench, "model.name=design1");
        var diverging = Members[1] with { Settings = Members[1].Settings with { LearningRate = double.NaN } };

        var together = FitInCompany(source, [Members[0], diverging], isResident: false);

        Assert.True(double.IsNaN(together[1].Curve[^1].Loss));
        AssertSameToRounding(Fit(source, Members[0], processor: null), together[0]);
    }

    private static IExampleSource SourceOf(Bench bench, params string[] settings) =>
        Learners.StoredExamples(bench.InputsOf(bench.Build(Bench.StudyOf("emd-cnn", settings))))!;

    private static void AssertSameToRounding(Outcome expected, Outcome actual)
    {
        // Adam takes a full step on a gradient that is only rounding, so single weights can differ by more.
        var moved = TensorPrimitives.Distance(expected.First, expected.Last);
        var apart = TensorPrimitives.Distance(expected.Last, actual.Last);
        Assert.InRange(apart, 0, 0.01 * moved);

        Assert.Equal(expected.Curve.Count, actual.Curve.Count);
        foreach (var (epoch, actualEpoch) in expected.Curve.Zip(actual.Curve))
        {
            Assert.Equal(1, actualEpoch.Loss / epoch.Loss, 5e-4);
            Assert.Equal(1, actualEpoch.ValidationLoss!.Value / epoch.ValidationLoss!.Value, 5e-4);
        }
    }

    private static Outcome[] FitInCompany(IExampleSource source, Member[] members, bool isResident)
    {
        using var gathering = new Gathering(members.Length, isResident);
        var fits = members.Select(member =>
            Task.Factory.StartNew(() => Fit(source, member, gathering.Join()), TaskCreationOptions.LongRunning)
        );
        return Task.WhenAll(fits).GetAwaiter().GetResult();
    }

    private static Outcome Fit(IExampleSource source, Member member, IProcessor? processor)
    {
        NetworkData Examples(int skipped, int count)
        {
            var examples = source
                .ExamplesOf(0)
                .Zip(source.ExamplesOf(1))
                .SelectMany(pair => new[] { pair.First, pair.Second });
            var chosen = examples.Skip(skipped).Take(count).ToArray();
            return source.ToData(chosen) with { IsAdhd = Array.ConvertAll(chosen, example => example.Recording == 0) };
        }

        using var network = new Network(
            source.Architecture,
            member.Settings with
            {
                BatchSize = 4,
            },
            member.Seed,
            processor
        );
        var first = AllValues(network);
        var fitting = new Fitting(member.Seed, CancellationToken.None);
        network.Fit(Examples(member.Seed, member.Examples), Examples(skipped: 20, count: 4), fitting);
        return new Outcome(first, AllValues(network), network.Details.Curve);
    }

    /// <summary>The weights, and batch normalisation's running statistics.</summary>
    private static float[] AllValues(Network network)
    {
        using var noGradients = torch.no_grad();
        var floats = network.Module.state_dict().Values.Where(tensor => tensor.is_floating_point());
        return [.. floats.SelectMany(tensor => tensor.Download())];
    }

    private sealed record Member(int Seed, int Examples, TrainSettings Settings);

    private sealed record Outcome(float[] First, float[] Last, IReadOnlyList<EpochLosses> Curve);

    /// <summary>
    /// Stands in for a <see cref="Gpu"/>, but starts only when all its fits have come. So they surely share their
    /// steps.
    /// </summary>
    private sealed class Gathering : IDisposable
    {
        private readonly List<Trainee> _trainees = [];
        private readonly Barrier _allHaveCome;
        private readonly ResidentTables? _tables;

        public Gathering(int fits, bool isResident)
        {
            _allHaveCome = new Barrier(fits, _ => TrainAll());
            _tables = isResident ? new ResidentTables(torch.CPU, spareBytes: 0) : null;
        }

        public Place Join() => new(this);

        public void Dispose() => _allHaveCome.Dispose();

        private void TrainAll()
        {
            Assert.Single(_trainees.DistinctBy(trainee => trainee.Kind));
            Assert.All(_trainees, trainee => Assert.Equal(_tables is null, trainee.ResidentTable is null));
            while (_trainees.FindAll(trainee => !trainee.IsFinished) is { Count: > 0 } unfinished)
            {
                Assert.All(unfinished, trainee => Assert.NotEqual(0, trainee.SharedStepsLeft));
                new Company(unfinished).TakeTurn(TimeSpan.MaxValue, reportsEachStep: false);
                unfinished.ForEach(trainee => trainee.Settle());
            }
        }

        public sealed class Place(Gathering gathering) : IProcessor
        {
            private ResidentTables.Held? _held;

            public torch.Device Device => torch.CPU;

            public Lock.Scope WaitUntilFree() => new Lock().EnterScope();

            public void Hold(RowTable table, CancellationToken cancellation) =>
                _held = gathering._tables?.TryHold(table, cancellation);

            public torch.Tensor? Resident(RowTable table) => _held?.Rows;

            public void Train(Trainee trainee)
            {
                lock (gathering._trainees)
                    gathering._trainees.Add(trainee);
                Assert.True(gathering._allHaveCome.SignalAndWait(TimeSpan.FromMinutes(5)));
            }

            public int ScoringBatch(Architecture architecture) => 3;

            public void Dispose() => _held?.Release();
        }
    }
}
