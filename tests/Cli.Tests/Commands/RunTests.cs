using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Whole runs, from a cohort to its scores.</summary>
public sealed class RunTests : IDisposable
{
    private static readonly SyntheticOptions Small = new() { SubjectsPerClass = 3, Seconds = 10 };

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_demo_finds_its_planted_difference_where_it_was_planted()
    {
        var run = await _lab.Json("demo");
        var scores = run["results"]![0]!;
        Assert.True((bool)run["generated"]!);
        Assert.Equal("subject-wise", (string)scores["protocol"]!);
        Assert.Equal("subject", (string)scores["level"]!);
        Assert.Equal(40, (int)scores["n"]!);
        Assert.InRange((double)scores["auc"]!, 0.9, 1);
        Assert.Empty(run["headline"]!["failedFolds"]!.AsArray());

        var report = File.ReadAllText((string)run["report"]!);
        Assert.DoesNotContain("may be one child", report, StringComparison.Ordinal);
        Assert.Contains("By region: posterior", report, StringComparison.Ordinal);
        Assert.Matches("moves most at (3–6|6–9) Hz", report);
    }

    [Fact]
    public async Task The_demo_leaves_a_method_that_stops_early_its_own_training()
    {
        var small = Lab.Set("evaluate.folds=2 evaluate.baselines=false prepare.electrodes=Fz,O1 train.threads=1");

        var run = await _lab.Json(["demo", "--method", "emd-cnn-plus", .. small]);

        Assert.InRange((double)run["results"]![0]!["auc"]!, 0.9, 1);
    }

    [Fact]
    public async Task A_test_cohort_is_scored_and_runs_compare()
    {
        _lab.Cohort(Small with { SubjectsPerClass = 5 });
        _lab.Cohort(Small with { Seed = 2, AdhdRateHz = 250, ControlRateHz = 250 }, "other");
        await _lab.Json("init", "data/cohort", "--method", "covariance", "--set", "evaluate.test_cohort=other");

        var first = await _lab.Json("run", "data/cohort", "--study", "study.toml");
        var scores = first["results"]![2]!;
        Assert.Equal("test-cohort", (string)scores["protocol"]!);
        Assert.Equal(6, (int)scores["n"]!);
        Assert.Equal(1, (double)scores["auc"]!);

        string[] otherMethod = ["--method", "itd-connectivity", "--set", "evaluate.split=leave-one-out"];
        var second = await _lab.Json(["train", (string)first["dataset"]!, .. otherMethod]);
        var compared = await _lab.Json("compare", (string)first["run"]!, (string)second["run"]!);
        Assert.Equal(10, (int)compared["comparisons"]![0]!["subjects"]!);
    }

    [Fact]
    public async Task The_training_cohorts_labels_do_not_label_a_test_cohort_even_from_its_own_folder()
    {
        using var elsewhere = new Lab();
        _lab.Cohort(Small, ".");
        elsewhere.Cohort(Small with { SubjectsPerClass = 2, Seed = 2 }, "other");
        File.WriteAllLines(
            _lab["labels.csv"],
            ["subject,group", "s001,ADHD", "s002,Control", "s003,ADHD", "s004,Control", "s005,ADHD", "s006,Control"]
        );

        var settings = Lab.Set("cohort.labels=labels.csv evaluate.folds=2 evaluate.baselines=false");
        string[] places = ["--store", elsewhere.Store.Root, "--set", $"evaluate.test_cohort={elsewhere["other"]}"];
        await _lab.Json(["run", ".", "--method", "covariance", .. settings, .. places]);

        var tested = RunFolder.All(elsewhere.Store).Single().Run.TestDataset!.Recordings;
        Assert.Equal(
            ["s001 Adhd", "s002 Adhd", "s003 Control", "s004 Control"],
            tested.Select(recording => $"{recording.Subject} {recording.Diagnosis}")
        );
    }
}
