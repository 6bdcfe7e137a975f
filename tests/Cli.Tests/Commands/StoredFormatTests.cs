using System.IO.Compression;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Fixtures/store-v1.zip is a store of generated data in format 1. It is never written again: every later version must open it.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Lab _lab = new();

    public StoredFormatTests() => ZipFile.ExtractToDirectory(Oracle.PathOf("store-v1.zip"), _lab.Path);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_store_of_format_1_opens_whole()
    {
        var expected = JsonNode.Parse(File.ReadAllText(_lab["expected.json"]))!;
        Assert.Empty((await _lab.Json("verify"))["damaged"]!.AsArray());
        Assert.Equal((string)expected["digest"]!, new StoredDatasets(_lab.Store).Current("cohort").Digest);
        Assert.Contains(new StoredJobs(_lab.Store).All, job =>
            job is { State: JobState.Done, Request.Kind: JobKind.Train, Outcome.Json: not null }
        );

        var finished = (string)expected["run"]!;
        Assert.Contains(
            "covariance",
            File.ReadAllText((string)(await _lab.Json("report", finished))["report"]!),
            StringComparison.Ordinal
        );
        Assert.Equal(
            (double)expected["probability"]!,
            (double)(await _lab.Json("predict", finished, "new.edf"))["predictions"]![0]!["probability"]!,
            1e-3
        );

        // The interrupted run goes on from its checkpoint, so its first epoch's loss is the stored one to the bit.
        var resumed = await _lab.Json(["train", .. expected["interrupted"]!.AsArray().Select(word => (string)word!)]);
        Assert.Equal((string)expected["interruptedRun"]!, (string)resumed["run"]!);
        var fold = JsonNode.Parse(
            File.ReadAllText(_lab.Files($"runs/{resumed["run"]}/units/cell0-repeat0-fold0", "result*")[0])
        )!;
        Assert.Equal((double)expected["firstLoss"]!, (double)fold["details"]!["curve"]![0]!["loss"]!);
    }
}
