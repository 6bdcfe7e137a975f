using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

[Collection("cluster")]
public sealed class FaultTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    private static async Task AssertWhole(Child build)
    {
        var result = (await build.Exits(0)).Json;
        Assert.Equal(
            (await Workloads.Digest, Workloads.Recordings),
            ((string)result["digest"]!, (int)result["recordings"]!)
        );
    }

    [Fact]
    public async Task Nodes_that_join_mid_build_get_work_and_busy_cores_make_nobody_unreachable()
    {
        var cluster = new TestCluster(_lab);
        var seed = cluster.Seed();
        await seed.Ready();
        string[] request = ["dataset", "build", "--cohort", .. Workloads.Build(_lab)];
        var build = cluster.Command([.. request, "--wait"]);
        await build.Says("waiting for a preprocess node");
        Assert.True((bool)(await cluster.Json(request))["joined"]!);

        List<TestNode> workers =
        [
            cluster.Start("preprocess"),
            cluster.Start("preprocess", "--cores", $"{Environment.ProcessorCount}"),
        ];
        await Workloads.MidBuild(_lab, () => workers[0].Process.Errors);
        workers.Add(cluster.Start("preprocess"));
        await TestCluster.Ready(workers);
        await Task.WhenAll(workers.Select(worker => worker.Works()));
        Assert.Equal(6, (await cluster.Json("cluster-sharding", "stats"))["regions"]!.AsArray().Count);

        await AssertWhole(build);
        Assert.All(workers.Append(seed), node => Assert.Equal(0, node.Metric("unreachable_total")));
        Assert.InRange(
            workers.Sum(worker => worker.Metric("images_total")),
            Workloads.Recordings * 19 * 6,
            2 * Workloads.Recordings * 19 * 6
        );
        Assert.Equal((0, true), (seed.Metric("backlog"), seed.Metric("last_good_rebuild") > 0));
        await cluster.Json("cluster", "leave", "--address", workers[0].Address);
        await workers[0].Process.Exits(0);
    }

    [Fact]
    public async Task A_build_outlives_preprocess_nodes_that_are_killed_stopped_frozen_and_all_lost()
    {
        var cluster = new TestCluster(_lab, 1, TestCluster.Impatient);
        var (seed, workers) = (
            cluster.Seed(),
            Enumerable.Range(0, 4).Select(_ => cluster.Start("preprocess")).ToList()
        );
        await TestCluster.Ready([seed, .. workers]);
        var build = cluster.Command(["dataset", "build", .. Workloads.Build(_lab), "--wait"]);
        Task MidBuild() =>
            Workloads.MidBuild(_lab, () =>
                string.Join("\n\n", workers.Append(seed).Select(node => node.Process.Errors))
            );

        await MidBuild();
        await workers[0].Process.Signal("KILL");
        await seed.Process.Says($"{workers[0].Address} has left");
        await MidBuild();
        await workers[1].Process.Signal("STOP");
        await seed.Process.Says($"{workers[1].Address} has left");
        await workers[1].Process.Signal("CONT");
        await MidBuild();
        await workers[2].Process.Signal("TERM");
        await workers[2].Process.Exits(0);
        await MidBuild();
        await workers[3].Process.Signal("KILL");
        await build.Says("waiting for a preprocess node");

        workers.Add(cluster.Start("preprocess", "--cores", "2"));
        await AssertWhole(build);
        await workers[1].Process.Exits(1);
    }

    [Fact]
    public async Task Jobs_go_on_after_the_coordinator_is_killed_and_after_the_whole_cluster_is_stopped()
    {
        var cluster = new TestCluster(_lab, 3, TestCluster.Impatient);
        List<TestNode> StartAll(int cores) =>
            [cluster.Seed(0), cluster.Seed(1), cluster.Seed(2), cluster.Start("preprocess", "--cores", $"{cores}")];
        var nodes = StartAll(cores: 1);
        await TestCluster.Ready(nodes);
        var coordinator = nodes.Single(node => node.Metric("coordinator") == 1);
        var arguments = Workloads.Build(_lab);
        var build = _lab.Start([coordinator.Endpoint, "dataset", "build", .. arguments, "--wait", "--json"]);
        Task MidBuild() =>
            Workloads.MidBuild(_lab, () => string.Join("\n\n", nodes.Select(node => node.Process.Errors)));
        await MidBuild();
        var queued = await cluster.Json(["dataset", "build", .. arguments, "--resolve"]);
        Assert.Equal("queued", (string)queued["state"]!);

        await coordinator.Process.Signal("KILL");
        await Child.Until(() => _lab.Files("coordinators", "*").Length == 2, () => nodes[1].Process.Errors);
        await MidBuild();
        nodes.ForEach(node => node.Process.Dispose());
        Assert.Empty(_lab.Files("datasets", "*.json"));

        nodes = StartAll(cores: 2);
        await AssertWhole(build);
        await AssertWhole(cluster.Command("job", "watch", (string)queued["id"]!));
    }

    [Fact]
    public async Task Training_ends_on_the_same_weights_through_a_killed_trainer_a_frozen_one_a_rebuild_and_a_prune()
    {
        var cluster = new TestCluster(_lab, 1, TestCluster.Impatient);
        var (seed, worker, killed) = (cluster.Seed(), cluster.Start("preprocess"), cluster.Start("trainer"));
        await TestCluster.Ready(seed, worker, killed);
        await cluster.Json("dataset", "build", Workloads.Cohort(_lab), "--wait");
        var run = cluster.Command(["train", "start", "--dataset", "few", .. Workloads.Training, "--wait"]);
        string[] Checkpoints() => _lab.Files("runs", "checkpoint*");
        await Child.Until(() => Checkpoints().Length > 0, () => killed.Process.Errors);
        await killed.Process.Signal("KILL");
        var (left, frozen) = (Checkpoints(), cluster.Start("trainer"));
        Assert.NotEmpty(left);
        await Child.Until(() => Checkpoints().Except(left).Any(), () => frozen.Process.Errors);
        await frozen.Process.Signal("STOP");

        // The run keeps the version that it started on, while the dataset moves on and is pruned.
        File.Delete(_lab["data/few/ADHD/s001.edf"]);
        Assert.Equal(7, (int)(await cluster.Json("dataset", "rebuild", "few", "--wait"))["recordings"]!);
        var pruned = await cluster.Json("dataset", "prune", "--keep", "1", "--grace-hours", "0", "--wait");
        Assert.Equal((1, 0), ((int)pruned["versions"]!, (int)pruned["folders"]!));

        left = Checkpoints();
        TestNode[] successors = [cluster.Start("trainer"), cluster.Start("trainer")];
        await seed.Process.Says($"{frozen.Address} has left");
        await Child.Until(() => Checkpoints().Except(left).Any(), () => successors[0].Process.Errors);
        await frozen.Process.Signal("CONT");
        var other = cluster.Command(
            "train",
            "start",
            "few",
            "--method",
            "covariance",
            "--set",
            "evaluate.folds=2",
            "--wait"
        );

        await Workloads.AssertUndisturbed((await run.Exits(0)).Json);
        Assert.Equal(7, (int)(await other.Exits(0)).Json["results"]![0]!["n"]!);
        Assert.All(successors, trainer => Assert.True(trainer.Metric("units_total") > 0));
        await frozen.Process.Exits(1);
        var report = await cluster.Json("run", "report", (string)run.Json["run"]!);
        Assert.Equal(File.ReadAllText((string)run.Json["report"]!), File.ReadAllText((string)report["report"]!));
    }
}
