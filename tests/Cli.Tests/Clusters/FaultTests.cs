using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>Jobs give the same results whatever happens to the nodes that run them.</summary>
[Collection("cluster")]
public sealed class FaultTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Nodes_that_join_mid_build_get_work_and_busy_cores_make_nobody_unreachable()
    {
        var cluster = new TestCluster(_lab);
        var seed = cluster.Seed();
        await seed.Ready();
        string[] request = ["dataset", "build", "--cohort", .. Workloads.LongBuild(_lab)];
        var build = cluster.Command([.. request, "--wait"]);
        await build.Says("waiting for a preprocess node");
        var repeated = await cluster.Json(request);
        Assert.True((bool)repeated["joined"]!);

        // The build starts on one core, so that most of it is left when the others have had their seconds to start.
        List<TestNode> workers = [cluster.Start("preprocess")];
        await Workloads.MidBuild(_lab, () => workers[0].Process.Errors);
        workers.Add(cluster.Start("preprocess"));
        workers.Add(cluster.Start("preprocess", "--cores", $"{Environment.ProcessorCount}"));
        await TestCluster.Ready(workers);
        await Task.WhenAll(workers.Select(worker => worker.Works()));

        // Each worker has a region of subjects and one of segments.
        var stats = await cluster.Json("cluster-sharding", "stats");
        Assert.Equal(2 * workers.Count, stats["regions"]!.AsArray().Count);

        await build.Exits(0);
        Assert.Equal(await Workloads.BuildUndisturbed(Workloads.LongBuild), (string)build.Json["digest"]!);
        Assert.Equal(Workloads.Recordings, (int)build.Json["recordings"]!);
        Assert.All(workers.Append(seed), node => Assert.Equal(0, node.Metric("unreachable_total")));

        // Six images for each of 19 electrodes. Work that moves to a new node may be done twice.
        const int Images = Workloads.Recordings * 19 * 6;
        Assert.InRange(workers.Sum(worker => worker.Metric("images_total")), Images, 2 * Images);
        Assert.Equal(0, seed.Metric("backlog"));
        Assert.True(seed.Metric("last_good_rebuild") > 0);

        await cluster.Json("cluster", "leave", "--address", workers[0].Address);
        await workers[0].Process.Exits(0);
    }

    [Fact]
    public async Task A_build_outlives_preprocess_nodes_that_are_killed_frozen_and_stopped()
    {
        var cluster = new TestCluster(_lab, 1, TestCluster.Impatient);
        var seed = cluster.Seed();
        var workers = Enumerable.Range(0, 4).Select(_ => cluster.Start("preprocess")).ToList();
        await TestCluster.Ready([seed, .. workers]);
        var build = cluster.Command(["dataset", "build", .. Workloads.Build(_lab), "--wait"]);

        // The others work on while a loss is being noticed, so a later fault could come after the build's end.
        await Workloads.MidBuild(_lab, () => TestNode.Logs([.. workers, seed]));
        await workers[0].Process.Signal("KILL");
        await workers[1].Process.Signal("STOP");
        await workers[2].Process.Signal("TERM");
        await seed.SeesLeave(workers[0]);
        await seed.SeesLeave(workers[1]);
        await workers[1].Process.Signal("CONT");

        await AssertWhole(build);
        await workers[1].Process.Exits(1);
        await workers[2].Process.Exits(0);
    }

    [Fact]
    public async Task Jobs_go_on_after_the_coordinator_is_killed_and_after_the_whole_cluster_is_stopped()
    {
        var cluster = new TestCluster(_lab, 3, TestCluster.Impatient);
        List<TestNode> StartSeeds() => [cluster.Seed(0), cluster.Seed(1), cluster.Seed(2)];
        var nodes = StartSeeds();
        await TestCluster.Ready(nodes);
        var coordinator = nodes.Single(node => node.Metric("coordinator") == 1);
        var arguments = Workloads.Build(_lab);
        var build = _lab.Start([coordinator.Endpoint, "dataset", "build", .. arguments, "--wait", "--json"]);
        await build.Says("waiting for a preprocess node");
        var queued = await cluster.Json(["dataset", "build", .. arguments, "--resolve"]);
        Assert.Equal("queued", (string)queued["state"]!);

        Task MidBuild() => Workloads.MidBuild(_lab, () => TestNode.Logs(nodes));
        nodes.Add(cluster.Start("preprocess"));
        await MidBuild();
        await coordinator.Process.Signal("KILL");
        await Child.Until(() => _lab.Files("coordinators", "*").Length == 2, () => nodes[1].Process.Errors);
        await MidBuild();

        // The preprocess node goes first, so that the build cannot end while the seeds are being stopped.
        nodes.Reverse();
        nodes.ForEach(node => node.Process.Dispose());
        Assert.Empty(_lab.Files("datasets", "*.json"));

        nodes = [.. StartSeeds(), cluster.Start("preprocess", "--cores", "2")];
        await AssertWhole(build);
        await AssertWhole(cluster.Command("job", "watch", (string)queued["id"]!));
    }

    [Fact]
    public async Task Training_ends_on_the_same_weights_through_a_killed_trainer_a_frozen_one_a_rebuild_and_a_prune()
    {
        var cluster = new TestCluster(_lab, 1, TestCluster.Impatient);
        var seed = cluster.Seed();
        var worker = cluster.Start("preprocess");
        var killed = cluster.Start("trainer");
        await TestCluster.Ready(seed, worker, killed);
        await cluster.Json("dataset", "build", Workloads.Cohort(_lab), "--wait");
        var run = cluster.Command(["train", "start", "--dataset", "few", .. Workloads.Training, "--wait"]);

        await NewCheckpoint([], killed);
        await killed.Process.Signal("KILL");
        var earlier = Checkpoints();
        Assert.NotEmpty(earlier);

        var frozen = cluster.Start("trainer");
        await NewCheckpoint(earlier, frozen);
        await frozen.Process.Signal("STOP");

        // The run keeps the version that it started on, while the dataset moves on and is pruned.
        File.Delete(_lab["data/few/ADHD/s001.edf"]);
        var rebuilt = await cluster.Json("dataset", "rebuild", "few", "--wait");
        Assert.Equal(7, (int)rebuilt["recordings"]!);
        var pruned = await cluster.Json("dataset", "prune", "--keep", "1", "--grace-hours", "0", "--wait");
        Assert.Equal(1, (int)pruned["versions"]!);
        Assert.Equal(0, (int)pruned["folders"]!);

        earlier = Checkpoints();
        TestNode[] successors = [cluster.Start("trainer"), cluster.Start("trainer")];
        await seed.SeesLeave(frozen);
        await NewCheckpoint(earlier, successors[0]);
        await frozen.Process.Signal("CONT");
        string[] otherStudy = ["--method", "covariance", .. Lab.Set("evaluate.folds=2")];
        var other = cluster.Command(["train", "start", "few", .. otherStudy, "--wait"]);

        await run.Exits(0);
        await Workloads.AssertUndisturbed(run.Json);
        await other.Exits(0);
        Assert.Equal(7, (int)other.Json["results"]![0]!["n"]!);
        Assert.All(successors, trainer => Assert.True(trainer.Metric("units_total") > 0));
        await frozen.Process.Exits(1);
        var report = await cluster.Json("run", "report", (string)run.Json["run"]!);
        Assert.Equal(File.ReadAllText((string)run.Json["report"]!), File.ReadAllText((string)report["report"]!));
        var quality = (string)(await cluster.Json("run", "quality", (string)run.Json["run"]!))["report"]!;
        Assert.Contains("<h1>Quality of", File.ReadAllText(quality), StringComparison.Ordinal);
        var link = $"href=\"{Path.GetFileName(quality)}\"";
        Assert.Contains(link, File.ReadAllText((string)report["report"]!), StringComparison.Ordinal);
    }

    private static async Task AssertWhole(Child build)
    {
        await build.Exits(0);
        Assert.Equal(await Workloads.Digest, (string)build.Json["digest"]!);
        Assert.Equal(Workloads.Recordings, (int)build.Json["recordings"]!);
    }

    private string[] Checkpoints() => _lab.Files("runs", "checkpoint*");

    private Task NewCheckpoint(string[] earlier, TestNode trainer) =>
        Child.Until(() => Checkpoints().Except(earlier).Any(), () => trainer.Process.Errors);
}
