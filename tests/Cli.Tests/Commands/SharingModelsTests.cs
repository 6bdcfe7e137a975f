using System.IO.Compression;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Predicting away from a model's store, on folders, and into a table.</summary>
public sealed class SharingModelsTests : IDisposable
{
    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 3,
        Seconds = 10,
        Electrodes = ["O1", "O2"],
    };

    private readonly Lab _lab = new();
    private readonly Lab _elsewhere = new();

    public void Dispose()
    {
        _lab.Dispose();
        _elsewhere.Dispose();
    }

    [Fact]
    public async Task An_export_and_a_copied_run_predict_a_folder_as_the_run_predicts_its_files()
    {
        var id = await Train("model.name=knn model.neighbours=3");
        string[] children = [WriteChild("new/a.edf", 90), WriteChild("new/later/=b.edf", 91)];
        ZipFile.CreateFromDirectory(_elsewhere["new"], _elsewhere["new.zip"]);
        var expected = (await _lab.Json(["predict", id, .. children])).Probabilities();

        var exported = await _lab.Json("export", id, "--out", _elsewhere["export"]);
        Directory.Move(_lab.Store.PathOf($"runs/{id}"), _elsewhere["runs/renamed"]);
        File.Copy(_elsewhere["export/model.adhdeeg"], _elsewhere["no-extension"]);

        Assert.Contains("holds children's data", exported["warnings"].Lines(), StringComparison.Ordinal);
        string[] models = ["export", "export/weights.safetensors", "no-extension", "runs/renamed/report.html"];
        foreach (var model in models)
            Assert.Equal(expected, (await _elsewhere.Json("predict", model, "new")).Probabilities());

        var ofZip = await _elsewhere.Json("predict", "runs/renamed/", "new.zip");
        Assert.Equal(expected, ofZip.Probabilities());
        Assert.Equal(Path.Join("new.zip", "a.edf"), (string)ofZip["predictions"]![0]!["path"]!);
        Assert.False(Directory.Exists(_elsewhere.Store.Root));
    }

    [Fact]
    public async Task Predict_says_how_the_model_scored_and_writes_a_table_that_replaces_nothing_else()
    {
        var exported = await _lab.Json("export", await Train("model.name=lda"));
        var model = (string)exported["model"]!;
        WriteChild("=new/a.edf", 90);
        File.WriteAllText(_elsewhere["=new/broken.edf"], "not a recording");
        string[] command = ["predict", model, "=new", "--out", "=new/scores.csv"];

        // The second time, the folder also holds the first table.
        await _elsewhere.Run(command, exitCode: 3);
        var text = (await _elsewhere.Run(command, exitCode: 3)).Output;

        Assert.Empty(exported["warnings"]!.AsArray());
        Assert.Contains("a probability above 0.5 as ADHD", text, StringComparison.Ordinal);
        Assert.Matches(@"On 6 unseen children: [\d.]+ % .*\nVerdict: ", text);
        var rows = File.ReadAllLines(_elsewhere["=new/scores.csv"]);
        Assert.Equal(3, rows.Length);
        Assert.Matches(@"^'=new.a\.edf,[\d.E-]+,0\.5,(true|false),2,", rows[1]);
        Assert.Matches(@"^'=new.broken\.edf,,,,,,.+", rows[2]);

        var overRecording = await _elsewhere.Refusal("predict", model, "=new", "--out", "=new/a.edf");
        Assert.Contains("a.edf: it exists", overRecording, StringComparison.Ordinal);

        File.WriteAllBytes(_elsewhere["cut.adhdeeg"], File.ReadAllBytes(model)[..^4]);
        var damaged = await _elsewhere.Refusal("predict", "cut.adhdeeg", "=new");
        Assert.StartsWith("cut.adhdeeg: the file is damaged", damaged, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_folder_with_a_model_wins_over_a_run_whose_id_holds_its_name()
    {
        await _lab.Json("export", await Train("model.name=lda"), "--out", "covariance");
        await _lab.Json("run", "remove", "latest");
        await Train("model.name=logistic");

        var predicted = await _lab.Json("predict", "covariance", WriteChild("a.edf", 90));

        Assert.Equal("lda", (string)predicted["model"]!["name"]!);
    }

    [Fact]
    public async Task A_recording_of_another_task_is_warned_of()
    {
        foreach (var file in _lab.Cohort(Small))
            File.Move(file, file.Replace(".edf", "_rest.edf", StringComparison.Ordinal));
        await _lab.Json(["run", "data/cohort", .. Workloads.BriefStudy]);

        var predicted = await _lab.Json(
            "predict",
            "latest",
            WriteChild("a_resting.edf", 90),
            WriteChild("a_oddball.edf", 90)
        );

        var warnings = predicted["predictions"]!.AsArray().Select(each => each!["warnings"].Lines());
        Assert.Equal(
            [false, true],
            warnings.Select(text => text.Contains("trained on rest", StringComparison.Ordinal))
        );
    }

    /// <summary>The first release with model files wrote these, and they are never written again.</summary>
    [Theory]
    [InlineData("covariance", 0.569712)]
    [InlineData("eegnet", 0.510945)]
    public async Task A_model_file_of_format_1_gives_the_probability_that_it_always_gave(string method, double expected)
    {
        var model = Path.Combine(AppContext.BaseDirectory, "Fixtures", $"model-v1-{method}.adhdeeg");

        var predicted = await _elsewhere.Json("predict", model, WriteChild("a.edf", 90));

        Assert.Equal(expected, Assert.Single(predicted.Probabilities()), tolerance: 1e-4);
    }

    private string WriteChild(string name, int number)
    {
        EdfWriter.Write(_elsewhere[name], SyntheticCohort.Subject(Small, number, adhd: number % 2 == 0));
        return _elsewhere[name];
    }

    private async Task<string> Train(string settings)
    {
        _lab.Cohort(Small);
        var briefly = Lab.Set($"evaluate.folds=2 evaluate.repeats=1 evaluate.baselines=false {settings}");
        return (string)(await _lab.Json(["run", "data/cohort", "--method", "covariance", .. briefly]))["run"]!;
    }
}
