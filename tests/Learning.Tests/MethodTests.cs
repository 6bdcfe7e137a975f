using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Learning.Tests;

public class MethodTests
{
    private static readonly string[] Few = ["F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2"];
    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 10,
        Seconds = 10,
        Electrodes = Few,
        Difference = PlantedDifference.None,
    };

    [Fact]
    public void The_published_protocol_scores_by_recognising_children_and_the_subject_wise_one_cannot()
    {
        var study = Bench.StudyOf(
            "covariance",
            "model.name=knn",
            "model.neighbours=3",
            "evaluate.protocols=subject-wise,published",
            "evaluate.published.split=example-folds"
        );
        Bench.AssertAtChance(seed =>
        {
            using var bench = new Bench(Small with { Seed = seed, Seconds = 40, IndividualDifferences = 2 });
            var results = new RunSummary(bench.Train(study)).Results;
            var published = results.Single(score => score is { Protocol: Protocols.Published, Level: Score.Examples });
            Assert.InRange(published.Accuracy, 0.75, 1);
            return results[0].Auc!.Value;
        });
    }

    [Theory]
    [InlineData(2500, 1000)]
    [InlineData(1000, 128)]
    public void Classes_that_differ_only_in_rate_are_at_chance_on_their_prepared_spectra(
        double adhdHz,
        double controlHz
    )
    {
        var options = Small with
        {
            AdhdRateHz = adhdHz,
            ControlRateHz = controlHz,
            Electrodes = Few[..4],
            Format = SyntheticFormat.BrainVision,
        };
        var study = Bench.StudyOf(
            "covariance",
            "extract.arrays=band-power",
            "extract.covariance.band_edges_hz=1,4,8,13,20,30,40,44,46,48,52",
            "model.c=1"
        );

        Bench.AssertAtChance(seed => Bench.Auc(options with { Seed = seed }, study));
    }

    [Fact]
    public void Mobility_gives_the_sample_rate_away_only_at_native_rates()
    {
        var options = Small with { AdhdRateHz = 512, ControlRateHz = 128, Electrodes = Few[..2], Seconds = 5 };
        string[] settings = ["extract.arrays=channel-features", "model.features=mobility", "model.name=lda"];
        Assert.Equal(1, Bench.Auc(options, Bench.StudyOf("feature-maps", [.. settings, "prepare.rate=native"])), 0.01);
        Bench.AssertAtChance(seed => Bench.Auc(options with { Seed = seed }, Bench.StudyOf("feature-maps", settings)));
    }

    [Fact]
    public void Connectivity_finds_a_planted_coupling_and_names_the_pair()
    {
        var options = Small with { Difference = PlantedDifference.Coupling, Pair = ("C3", "C4"), Seconds = 20 };
        using var bench = new Bench(options);

        var allPairs = bench.Train(Bench.StudyOf("itd-connectivity"));
        var eachPair = bench.Train(Bench.StudyOf("itd-connectivity", "model.pairs=each", "model.name=lda"));

        Assert.InRange(new RunSummary(allPairs).Results[0].Auc!.Value, 0.95, 1);
        Assert.Equal("model.pairs=C3-C4", new RunSummary(eachPair).Best.Name);
    }

    [Theory]
    [InlineData("itd-connectivity")]
    [InlineData("ensemble")]
    public void A_method_is_at_chance_without_a_difference(string method) =>
        Bench.AssertAtChance(seed =>
            Bench.Auc(Small with { Seed = seed, Electrodes = Few[..4] }, Bench.StudyOf(method))
        );

    [Theory]
    [InlineData("eegnet")]
    [InlineData("shallow-convnet")]
    [InlineData("emd-cnn-plus")]
    public void A_small_network_finds_a_planted_rhythm_and_is_at_chance_without_one(string method)
    {
        string[] settings = ["evaluate.folds=2", "train.batch_size=8", "train.epochs=8", "train.threads=1"];
        var study = Bench.StudyOf(method, settings);
        var options = Small with { Electrodes = Few[^2..] };
        var planted = options with { Difference = PlantedDifference.Rhythm, Strength = 2, Seconds = 30 };

        Assert.InRange(Bench.Auc(planted, study), 0.9, 1);
        Bench.AssertAtChance(seed => Bench.Auc(options with { Seed = seed }, study));
    }

    [Fact]
    public void Feature_maps_find_a_planted_change_of_complexity_and_are_at_chance_without_one()
    {
        var study = Bench.StudyOf("feature-maps", "model.features=higuchi");
        var options = Small with { Seconds = 5, Electrodes = SyntheticOptions.TenTwenty };
        var planted = options with { Difference = PlantedDifference.Complexity, Region = "posterior", Seconds = 10 };

        Assert.InRange(Bench.Auc(planted, study), 0.9, 1);
        Bench.AssertAtChance(seed => Bench.Auc(options with { Seed = seed }, study));
    }

    [Theory]
    [InlineData("mvmd-bilstm", "prepare.electrodes=O1,O2", "prepare.random_segments=4", "train.epochs=30")]
    [InlineData("ensemble")]
    [InlineData(
        "tsne-cnn",
        "prepare.segment_seconds=1",
        "prepare.same_seconds=3",
        "model.tsne.sample=600",
        "model.tsne.iterations=300",
        "train.epochs=12",
        "model.name=causal1"
    )]
    public void A_method_finds_a_planted_rhythm_and_its_stored_model_scores_new_subjects_as_the_fitted_one_did(
        string method,
        params string[] settings
    )
    {
        var options = Small with { Difference = PlantedDifference.Rhythm, Strength = 2, Seconds = 12 };
        using var bench = new Bench(options);
        using var folder = new TempFolder();
        var dataset = bench.Build(Bench.StudyOf(method, [.. settings, "evaluate.folds=2"]));
        EdfWriter.Write(folder["new-control.edf"], SyntheticCohort.Subject(options, 99, adhd: false));
        EdfWriter.Write(folder["new-adhd.edf"], SyntheticCohort.Subject(options, 99, adhd: true));
        var control = bench.BuildLike(dataset, folder["new-control.edf"], Diagnosis.Control);
        var adhd = bench.BuildLike(dataset, folder["new-adhd.edf"], Diagnosis.Adhd);

        // As a test cohort, the new subjects are scored by the final model before it is stored.
        var results = bench.Train(dataset, testCohort: dataset with { Recordings = [control, adhd] });

        Assert.InRange(RunResults.SubjectAuc(results.SubjectWise(0)), 0.9, 1);
        var controlProbability = FinalProbability(results, control);
        var adhdProbability = FinalProbability(results, adhd);
        Assert.InRange(adhdProbability - controlProbability, 0.05, 1);
        Assert.Equal(controlProbability, Predict(results, folder["new-control.edf"]), 1e-5);
        Assert.Equal(adhdProbability, Predict(results, folder["new-adhd.edf"]), 1e-5);
    }

    [Fact]
    public void Nested_selection_permutations_and_baselines_complete_a_sweep()
    {
        using var bench = new Bench(Small with { Difference = PlantedDifference.Rhythm, Region = "posterior" });
        var study = Bench.StudyOf(
            "covariance",
            "model.channels=anterior,posterior",
            "evaluate.nested=true",
            "evaluate.permutations=19",
            "evaluate.baselines=true"
        );

        var summary = new RunSummary(bench.Train(study));

        Assert.Equal("model.channels=posterior", summary.Best.Name);
        Assert.Equal(0.05, summary.Permutation!.P);
        Assert.InRange(summary.Results[0].Auc!.Value, 0.95, 1);
        Assert.InRange(summary.Permutation.ShuffledAucs.Average(), 0.35, 0.65);
        Assert.Contains(summary.Baselines, baseline => baseline is { Name: BaselineNames.ThetaBeta, Score.Auc: > 0.8 });
    }

    private static double Predict(RunResults results, string path) =>
        new Predictor(results).Predict(new RecordingSource(path), CancellationToken.None).Probability;

    /// <summary>The mean probability that the final model gave a recording of the test cohort.</summary>
    private static double FinalProbability(RunResults results, DatasetRecording recording)
    {
        var index = results
            .Plan.Participants.Recordings.ToList()
            .FindIndex(other => other.Subject == recording.Subject);
        var test = results.Final.Test;
        return test.Probabilities.Where((_, example) => test.Recordings[example] == index).Average();
    }
}
