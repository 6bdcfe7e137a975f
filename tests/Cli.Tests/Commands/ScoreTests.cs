using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Evaluating the predictions of an outside model.</summary>
public sealed class ScoreTests : IDisposable
{
    private const string Dataset = "cohort-covariance";
    private const string CannotKnow = "cannot know how the model was trained";

    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 6,
        Seconds = 10,
        Strength = 0.2,
        Electrodes = ["Fz", "O1", "O2"],
    };

    private static readonly string[] Evaluation =
    [
        "results",
        "baselines",
        "audit",
        "batches",
        "batchScores",
        "againstConfounds",
        "subgroups",
        "verdictKind",
    ];

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_runs_own_predictions_give_its_whole_evaluation_again()
    {
        await BuildWithSites();
        _lab.Cohort(Small with { SubjectsPerClass = 2, Seed = 2 }, "other");
        var settings = Lab.Set(
            "seed=5 evaluate.repeats=2 evaluate.test_cohort=other evaluate.protocols=published evaluate.folds=3"
        );
        var run = await _lab.Json(["train", Dataset, .. settings]);
        await _lab.Json("export", "latest", "--out", "named");
        await _lab.Json("export", "latest", "--out", "hidden", "--anonymise");

        var scored = await _lab.Json("score", Dataset, "named/predictions.csv", "--name", "again");

        Assert.Equal(8, run["results"]!.AsArray().Count);
        AssertSameEvaluation(run, scored);
        Assert.Contains(CannotKnow, scored["notes"].Lines(), StringComparison.Ordinal);
        Assert.Contains(CannotKnow, File.ReadAllText((string)scored["report"]!), StringComparison.Ordinal);

        var compared = await _lab.Json("compare", (string)run["run"]!, "again");
        Assert.Equal(0, (double)compared["comparisons"]![0]!["aucDifference"]!);
        Assert.Contains(CannotKnow, compared["warnings"].Lines(), StringComparison.Ordinal);

        // A dataset's own export knows no test cohort, and must number its subjects alike.
        await _lab.Json(["export", Dataset, "--out", "folds", "--only", "tables", "--anonymise", .. settings]);
        Assert.Equal(File.ReadAllText(_lab["hidden/folds.csv"]), File.ReadAllText(_lab["folds/folds.csv"]));

        string[] hidden = ["score", Dataset, "hidden/predictions.csv", "--name", "again"];
        hidden = [.. hidden, "--set", "evaluate.test_cohort=other"];
        Assert.Contains("--anonymised", await _lab.Refusal(hidden), StringComparison.Ordinal);
        Assert.Equal((string)scored["run"]!, (string)(await _lab.Json([.. hidden, "--anonymised"]))["run"]!);
    }

    [Fact]
    public async Task One_cell_of_a_sweep_of_networks_is_scored_on_a_dataset_of_pictures()
    {
        _lab.Cohort(Small with { SubjectsPerClass = 3, Seconds = 5 }, "cohort");
        var settings = Lab.Set(
            "model.components=eeg,imf1 train.epochs=1 train.threads=1 evaluate.folds=2 evaluate.baselines=false"
        );
        var run = await _lab.Json(["run", "cohort", .. settings]);
        await _lab.Json("export", "latest", "--out", "sweep");

        var scored = await _lab.Json("score", "cohort", "sweep/predictions.csv", "--cell", (string)run["cell"]!);

        // Only of its own networks does a run know that they can go dead, so it judges their folds more strictly.
        AssertSameEvaluation(run, scored, except: ["failedFolds", "trouble"]);
    }

    [Fact]
    public async Task Predictions_on_the_exported_folds_make_a_run_like_any_other_but_for_its_model()
    {
        await BuildWithSites();
        await _lab.Json("export", Dataset, "--out", "out", "--only", "tables", "--set", "seed=7");

        // This model gives the probability of the wrong class, as predict_proba's second column may.
        WritePredictions("out/inverted.csv", [.. TestRows("folds.csv", "subject-wise")]);
        var scored = await _lab.Json("score", Dataset, "out/inverted.csv");

        Assert.Equal(0, (double)scored["headline"]!["auc"]!);
        Assert.Contains("those of ADHD, and not of Control", scored["notes"].Lines(), StringComparison.Ordinal);
        Assert.Equal("unproven", (string)scored["verdictKind"]!);
        Assert.Contains("no predictions were given", (string)scored["verdict"]!, StringComparison.Ordinal);

        var refusal = await _lab.Refusal("predict", "latest", "cohort/ADHD/s001.edf");
        Assert.Contains("not the model itself", refusal, StringComparison.Ordinal);
        Assert.Null((await _lab.Json("export", "latest"))["model"]);
        Assert.Empty((await _lab.Json("verify"))["damaged"]!.AsArray());

        // A unit that is lost is made again from the run alone.
        File.Delete(_lab["out/inverted.csv"]);
        Directory.Delete(_lab.Store.PathOf($"runs/{scored["run"]}/units/cell0-repeat0-fold0"), recursive: true);
        AssertSameEvaluation(scored, await _lab.Json("resume", "latest"));
    }

    [Fact]
    public async Task Predictions_across_batches_lead_and_wrong_ones_leave_no_run()
    {
        await BuildWithSites();
        await _lab.Json("export", Dataset, "--out", "out", "--only", "tables");
        var subjectWise = TestRows("folds.csv", "subject-wise");
        var across = TestRows("folds-across-batches.csv", "across-batches");
        WritePredictions("out/whole.csv", [.. subjectWise, .. across]);
        WritePredictions("out/short.csv", [.. subjectWise, .. across.Skip(1)]);

        var refusal = await _lab.Refusal("score", Dataset, "out/short.csv");
        Assert.Contains("short.csv: in across-batches fold 1 it has no prediction", refusal, StringComparison.Ordinal);
        Assert.Empty(_lab.Store.Folders("runs"));

        var scored = await _lab.Json("score", Dataset, "out/whole.csv");
        Assert.Equal("across-batches", (string)scored["headline"]!["protocol"]!);
    }

    [Fact]
    public async Task The_exported_version_is_scored_after_a_rebuild_and_repeated_rows_are_pointed_out()
    {
        await BuildWithSites();
        await _lab.Json("export", Dataset, "--out", "out", "--only", "tables");
        var rows = TestRows("folds.csv", "subject-wise");
        WritePredictions("out/twice.csv", [.. rows, .. rows]);
        File.Delete(_lab["cohort/ADHD/s001.edf"]);
        await _lab.Json("rebuild", Dataset);

        var scored = await _lab.Json("score", Dataset, "out/twice.csv");

        Assert.Equal(12, (int)scored["headline"]!["n"]!);
        Assert.Contains("has changed since its export", scored["warnings"].Lines(), StringComparison.Ordinal);
        Assert.Contains("holds several models", scored["notes"].Lines(), StringComparison.Ordinal);
    }

    /// <summary>An outside model's published protocol is always said to leak, and in other words.</summary>
    private static void AssertSameEvaluation(JsonNode expected, JsonNode actual, params string[] except)
    {
        foreach (var score in expected["results"]!.AsArray().Concat(actual["results"]!.AsArray()))
            Array.ForEach([.. except, "leak"], key => score!.AsObject().Remove(key));
        Assert.All(Evaluation, key => Assert.Equal(expected[key]?.ToJsonString(), actual[key]?.ToJsonString()));
    }

    private async Task BuildWithSites()
    {
        static string Row(string file, int index)
        {
            var group = Path.GetFileName(Path.GetDirectoryName(file));
            return $"{Path.GetFileNameWithoutExtension(file)},{group},site{index % 2}";
        }

        var rows = _lab.Cohort(Small, "cohort").Select(Row);
        File.WriteAllLines(_lab["cohort/labels.csv"], ["subject,group,site", .. rows]);

        var settings = Lab.Set(
            "cohort.labels=labels.csv evaluate.batch_by=site evaluate.folds=2 evaluate.repeats=1 evaluate.bootstrap=100"
        );
        await _lab.Json(["build", "cohort", "--method", "covariance", .. settings]);
    }

    /// <summary>The test rows of an exported table of folds, with a probability that is high for a control.</summary>
    private IEnumerable<string> TestRows(string folds, string protocol) =>
        File.ReadAllLines(_lab[$"out/{folds}"])
            .Where(row => row.EndsWith(",test", StringComparison.Ordinal))
            .Select(row => $"{row},{protocol},{(row.Contains("Control", StringComparison.Ordinal) ? "0.8" : "0.3")}");

    private void WritePredictions(string name, string[] rows) =>
        File.WriteAllLines(_lab[name], ["repeat,fold,subject,class,side,protocol,probability", .. rows]);
}
