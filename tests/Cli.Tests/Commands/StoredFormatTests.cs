using System.IO.Compression;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>
/// Fixtures/store-v1.zip is a store of generated data in format 1, with a finished run and an interrupted one.
/// It is never written again: every later version must open it.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Lab _lab = new();
    private readonly JsonNode _expected;

    public StoredFormatTests()
    {
        ZipFile.ExtractToDirectory(Oracle.PathOf("store-v1.zip"), _lab.Path);
        _expected = JsonNode.Parse(File.ReadAllText(_lab["expected.json"]))!;
    }

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Its_arrays_dataset_and_jobs_open_whole()
    {
        var verified = await _lab.Json("verify");
        Assert.Empty(verified["damaged"]!.AsArray());
        Assert.Equal((string)_expected["digest"]!, new StoredDatasets(_lab.Store).Current("cohort").Digest);
        Assert.Contains(new StoredJobs(_lab.Store).All, job =>
            job is { State: JobState.Done, Request.Kind: JobKind.Train, Outcome.Json: not null }
        );
    }

    [Fact]
    public async Task Its_finished_run_is_reported_and_predicts_the_same()
    {
        var run = (string)_expected["run"]!;
        await _lab.Json("report", run, "--out", "new.html");
        Assert.Contains("The model (logistic) was", File.ReadAllText(_lab["new.html"]), StringComparison.Ordinal);

        var predicted = await _lab.Json("predict", run, "new.edf");
        Assert.Equal((double)_expected["probability"]!, predicted.Probabilities()[0], tolerance: 1e-6);
    }

    [Fact]
    public async Task Its_finished_run_gains_the_test_for_batches_and_keeps_its_model()
    {
        var run = (string)_expected["run"]!;
        var final = Assert.Single(_lab.Files($"runs/{run}/units/final", "result*"));
        await _lab.Json("report", run);
        Assert.Contains(
            "which adhdeeg resume adds",
            File.ReadAllText(_lab.Store.PathOf($"runs/{run}/report.html")),
            StringComparison.Ordinal
        );

        var resumed = await _lab.Json("resume", run);

        Assert.Equal("subject names", (string)resumed["batches"]!["order"]!);
        Assert.Contains("<h2>Batches</h2>", File.ReadAllText((string)resumed["report"]!), StringComparison.Ordinal);
        Assert.Equal([final], _lab.Files($"runs/{run}/units/final", "result*"));
    }

    [Fact]
    public async Task Its_interrupted_run_goes_on_from_its_checkpoint()
    {
        var resumed = await _lab.Json(["train", .. _expected["interrupted"].Texts()]);
        Assert.Equal((string)_expected["interruptedRun"]!, (string)resumed["run"]!);

        // The first epoch's loss comes from the checkpoint, so it is the same to the bit on any processor.
        var resultFile = _lab.Files($"runs/{resumed["run"]}/units/cell0-repeat0-fold0", "result*")[0];
        var fold = JsonNode.Parse(File.ReadAllText(resultFile))!;
        Assert.Equal((double)_expected["firstLoss"]!, (double)fold["details"]!["curve"]![0]!["loss"]!);
    }
}
