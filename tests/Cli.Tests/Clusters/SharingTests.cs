using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>How jobs get on with each other, and with nodes that keep dying. Each node has one core.</summary>
[Collection("cluster")]
public sealed class SharingTests : IDisposable
{
    private readonly Lab _lab = new();
    private readonly TestCluster _cluster;

    public SharingTests() => _cluster = new TestCluster(_lab, 1, TestCluster.Impatient);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Short_jobs_pass_long_ones_a_cancelled_build_stops_and_three_lost_trainers_end_a_run()
    {
        var trainer = _cluster.Start("trainer");
        await TestCluster.Ready(_cluster.Seed(), _cluster.Start("preprocess"), trainer);
        await _cluster.Json("dataset", "build", Workloads.Cohort(_lab), "--wait");

        await AssertRebuildPassesLongBuild();
        await AssertShortRunPassesSweep();
        await AssertThreeLossesEndRun(trainer);
    }

    private static string Notice(JsonNode job) => (string?)job["progress"]?["notice"] ?? "";

    private async Task<string> Submit(params string[] command) => (string)(await _cluster.Json(command))["id"]!;

    private async Task AssertRebuildPassesLongBuild()
    {
        // Each of its 8 recordings has many slow parts, which fill the node's queue.
        var slowly = Lab.Set("extract.decomposition=eemd extract.modes.trials=40 prepare.random_segments=400");
        var before = Parts();
        var slow = await Submit(["dataset", "build", "few", "--name", "slow", .. slowly]);
        await Child.Until(() => Parts() > before, () => "The long build wrote nothing.");

        before = Parts();
        await _cluster.Json("dataset", "rebuild", "few", "--full", "--wait");
        var passedBy = Parts() - before;

        await _cluster.Json("job", "cancel", slow);
        before = Parts();
        await _cluster.Json("dataset", "rebuild", "few", "--full", "--wait");

        // In order of arrival, each step of the rebuild would wait for up to 64 parts.
        Assert.InRange(passedBy, 0, 32);
        Assert.InRange(Parts() - before, 0, 2);
    }

    private int Parts() => _lab.Files("arrays", "*.safetensors").Length;

    private async Task AssertShortRunPassesSweep()
    {
        string[] shortStudy = ["--method", "covariance", .. Lab.Set("evaluate.folds=2")];
        await _cluster.Json(["dataset", "build", "few", "--wait", .. shortStudy]);

        var folds = Lab.Set("evaluate.folds=2 evaluate.repeats=40 train.epochs=2 train.threads=1");
        var sweep = await Submit(["train", "start", "few", .. folds]);
        await Child.Until(() => FoldsOfSweep() > 0, () => "The sweep finished no fold.");

        var quick = await Submit("train", "start", "few-covariance");
        await _cluster.JobWhen(quick, job =>
            (string?)job["progress"]?["stage"] == "training" || job["outcome"] is not null
        );
        var before = FoldsOfSweep();
        await _cluster.Json("job", "watch", quick);

        // It waits for the fold in hand, and on a busy machine a few more slip in. Taking turns would let in a dozen.
        Assert.InRange(FoldsOfSweep() - before, 0, 5);
        await _cluster.Json("job", "cancel", sweep);
    }

    private int FoldsOfSweep() =>
        _lab.Files("runs", "result*")
            .Count(file =>
                file.Contains("emd-cnn", StringComparison.Ordinal) && file.Contains("-fold", StringComparison.Ordinal)
            );

    private async Task AssertThreeLossesEndRun(TestNode trainer)
    {
        var endless = await Submit([
            "train",
            "start",
            "few",
            .. Lab.Set("evaluate.folds=2 train.epochs=10000 train.threads=1"),
        ]);
        await _cluster.JobWhen(endless, job =>
            ((string?)job["progress"]?["detail"])?.StartsWith("fold 1", StringComparison.Ordinal) == true
        );

        var behind = await Submit(["train", "start", "few-covariance", "--set", "seed=2"]);
        var waiting = await _cluster.JobWhen(behind, job => job["progress"]?["waiting"] is not null);
        Assert.StartsWith(
            "waiting for a trainer that is busy with few-emd-cnn-",
            (string)waiting["progress"]!["waiting"]!,
            StringComparison.Ordinal
        );
        await _cluster.Json("job", "cancel", behind);

        for (var loss = 1; loss < 3; loss++)
        {
            await trainer.Process.Signal("KILL");
            trainer = _cluster.Start("trainer");
            await _cluster.JobWhen(endless, job => Notice(job).Contains($"Loss {loss} of 3", StringComparison.Ordinal));
            await trainer.Process.Says("fold 1 of 2");
        }

        var shown = await _lab.Run([_cluster.Endpoint, "job", "show", endless]);
        Assert.Contains("Loss 2 of 3", shown.Output, StringComparison.Ordinal);

        await trainer.Process.Signal("KILL");
        var failed = await _lab.Run([_cluster.Endpoint, "job", "watch", endless], exitCode: 1);
        Assert.Contains("3 trainers were lost on fold 1 of 2", failed.Errors, StringComparison.Ordinal);

        var log = await _lab.Run([_cluster.Endpoint, "job", "log", endless]);
        Assert.Contains($"Loss 3 of 3: the trainer at {trainer.Address}", log.Output, StringComparison.Ordinal);
    }
}
