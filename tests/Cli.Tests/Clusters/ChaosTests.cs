using System.Globalization;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>
/// Random seeds, and the only node of a role, are killed, stopped and frozen.
/// ADHDEEG_TEST_CHAOS_SEED picks another series of blows.
/// </summary>
[Collection("cluster")]
public sealed class ChaosTests : IDisposable
{
    /// <summary>A third lost trainer could rightly end the run.</summary>
    private const int MostVolleys = 2;

    private readonly Lab _lab = new();
    private readonly SupervisedCluster _cluster;
    private readonly Random _random;

    public ChaosTests()
    {
        var seed = Environment.GetEnvironmentVariable("ADHDEEG_TEST_CHAOS_SEED") ?? "1";
        _random = new Random(int.Parse(seed, CultureInfo.InvariantCulture));
        _cluster = new SupervisedCluster(_lab, seeds: 3, preprocess: 1, trainers: 1);
    }

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_build_and_a_run_end_on_the_same_bits_through_random_blows()
    {
        await _cluster.Heal();

        var built = await UnderFire(
            ["dataset", "build", .. Workloads.Build(_lab)],
            "preprocess",
            "arrays",
            "index.json"
        );
        Assert.Equal(await Workloads.Digest, (string)built["digest"]!);

        await _lab.Json(_cluster.Endpoints, "dataset", "build", Workloads.Cohort(_lab), "--wait");
        var run = await UnderFire(["train", "start", "few", .. Workloads.Training], "trainer", "runs", "checkpoint*");
        await Workloads.AssertUndisturbed(run);

        var verified = await _lab.Json(_cluster.Endpoints, "dataset", "verify", "--wait");
        Assert.Empty(verified["damaged"]!.AsArray());
    }

    /// <summary>Runs a job, and strikes a seed and the node at work whenever it has stored a new file.</summary>
    private async Task<JsonNode> UnderFire(string[] command, string role, string folder, string pattern)
    {
        var job = _lab.Start([_cluster.Endpoints, .. command, "--wait", "--json"]);
        for (var volley = 0; volley < MostVolleys; volley++)
        {
            var before = _lab.Files(folder, pattern);
            await Child.Until(
                () => job.HasExited || _lab.Files(folder, pattern).Except(before).Any(),
                () => _cluster.Logs
            );
            Assert.False(volley == 0 && job.HasExited, $"The job ended before any blow:\n{job.Errors}");
            if (job.HasExited)
                break;

            await StrikeSeedAnd(_cluster.Nodes(role).Single());
            await _cluster.Heal();
        }

        return (await job.Exits(0)).Json;
    }

    private Task StrikeSeedAnd(TestNode worker)
    {
        var seeds = _cluster.Nodes("seed").ToArray();
        _random.Shuffle(seeds);
        var blows = _random.GetItems(Enum.GetValues<Blow>(), 2);

        var log = TestContext.Current.TestOutputHelper!;
        log.WriteLine($"{blows[0]} the seed at {seeds[0].Address}, and {blows[1]} the node at {worker.Address}.");
        return Task.WhenAll(
            SupervisedCluster.Strike(seeds[0], blows[0], witness: seeds[1]),
            SupervisedCluster.Strike(worker, blows[1], witness: seeds[1])
        );
    }
}
