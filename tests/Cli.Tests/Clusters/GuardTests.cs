using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Clusters;

[Collection("cluster")]
public sealed class GuardTests : IDisposable
{
    private const string Token = "a-token-for-this-test";

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Wrong_tokens_strange_certificates_and_paths_outside_the_roots_are_refused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need rights on Windows.");
        var (ours, theirs, cluster) = (
            Certificates.Write(_lab["ours"]),
            Certificates.Write(_lab["theirs"]),
            new TestCluster(_lab, 1, "--log-format", "json", "--log-level", "Debug")
        );
        File.WriteAllText(_lab["token"], Token + "\n");
        var seed = cluster.Seed(
            0,
            [
                .. Certificates.Arguments(ours, ours),
                "--token-file",
                _lab["token"],
                "--http-certificate",
                $"{ours}/tls.crt",
                "--http-key",
                $"{ours}/tls.key",
            ]
        );
        var worker = cluster.Start("preprocess", Certificates.Arguments(ours, ours));
        await TestCluster.Ready(seed, worker);
        TestNode[] strangers =
        [
            cluster.Start("preprocess", "--join-seconds", "10"),
            cluster.Start("preprocess", [.. Certificates.Arguments(theirs, ours), "--join-seconds", "10"]),
        ];

        string[] anonymous = [$"https://{cluster.Endpoint}", "--ca", $"{ours}/ca.crt"],
            known = [.. anonymous, "--token-file", _lab["token"]];
        Assert.Contains(
            "token is missing or wrong",
            await _lab.Refusal([.. anonymous, "cluster", "show"]),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "token is missing or wrong",
            await _lab.Refusal([.. anonymous, "--token", "not-the-token-at-all", "job", "list"]),
            StringComparison.Ordinal
        );
        await _lab.Start(
                $"https://{cluster.Endpoint}",
                "--ca",
                $"{theirs}/ca.crt",
                "--token-file",
                _lab["token"],
                "cluster",
                "show"
            )
            .Exits(1);

        var options = new SyntheticOptions
        {
            SubjectsPerClass = 2,
            Seconds = 5,
            Format = SyntheticFormat.BrainVision,
        };
        _lab.Cohort(options);
        _lab.Cohort(options, "private");
        Directory.CreateSymbolicLink(_lab["data/link"], _lab["private"]);
        File.Delete(_lab["data/cohort/ADHD/s001.eeg"]);
        File.CreateSymbolicLink(_lab["data/cohort/ADHD/s001.eeg"], _lab["private/ADHD/s001.eeg"]);
        foreach (var path in (string[])[_lab["private"], _lab["data/link"], "../private"])
            Assert.Contains(
                "outside the data roots",
                await _lab.Refusal([.. known, "dataset", "build", "--cohort", path]),
                StringComparison.Ordinal
            );
        Assert.Contains(
            "not a valid name",
            await _lab.Refusal([.. known, "dataset", "build", "cohort", "--name", "../../x"]),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "too large",
            await _lab.Refusal([
                .. known,
                "dataset",
                "build",
                "cohort",
                .. Enumerable.Repeat(Lab.Set($"cohort.task={new string('x', 20_000)}"), 15).SelectMany(set => set),
            ]),
            StringComparison.Ordinal
        );
        var built = (await _lab.Start([.. known, "dataset", "build", "cohort", "--wait", "--json"]).Exits(3)).Json;
        Assert.Contains(
            "outside the data roots",
            (string)Assert.Single(built["excluded"]!.AsArray())!["reason"]!,
            StringComparison.Ordinal
        );

        foreach (var stranger in strangers)
            Assert.Contains("could not join", (await stranger.Process.Exits(1)).Errors, StringComparison.Ordinal);
        Assert.Equal(2, (await _lab.Json([.. known, "cluster", "show"]))["members"]!.AsArray().Count);
        Assert.All(seed.Process.Errors.Split('\n'), line =>
            Assert.DoesNotContain(Token, JsonNode.Parse(line)!.ToJsonString(), StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_node_with_another_store_says_so_is_not_ready_and_holds_nothing_up()
    {
        var cluster = new TestCluster(_lab);
        var (seed, astray) = (
            cluster.Seed(),
            cluster.Start("preprocess", "--store", _lab["elsewhere"], "--store-lag-seconds", "2")
        );
        await seed.Process.Says($"{astray.Address} has left");
        using var answer = await TestNode.Http.GetAsync($"http://{astray.Endpoint}/health/ready");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
        Assert.Contains(
            "cannot see the same store",
            await answer.Content.ReadAsStringAsync(),
            StringComparison.Ordinal
        );

        var job = (string)(await cluster.Json("dataset", "build", Workloads.Cohort(_lab)))["id"]!;
        Assert.Equal("cancelled", (string)(await cluster.Json("job", "cancel", job))["state"]!);
        await cluster.Command("job", "watch", job).Exits(1);
        cluster.Start("preprocess");
        Assert.Equal(8, (int)(await cluster.Json("job", "retry", job, "--wait"))["recordings"]!);
        Assert.Equal("done", (string)Assert.Single((await cluster.Json("job", "list"))["jobs"]!.AsArray())!["state"]!);
    }

    [Fact]
    public async Task A_full_or_read_only_store_fails_the_job_and_an_unreadable_recording_is_set_aside()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess,
            "Mounting a small store needs root on Linux."
        );
        var store = Directory.CreateDirectory(_lab.Store.Root).FullName;
        var cluster = new TestCluster(_lab)
        {
            Prefix = [TestEnvironment.Program("setpriv"), "--bounding-set=-dac_override,-dac_read_search"],
        };
        await Child.Run("mount", "-t", "tmpfs", "-o", "size=24m", "none", store);
        try
        {
            var (seed, worker) = (cluster.Seed(), cluster.Start("preprocess"));
            await TestCluster.Ready(seed, worker);
            var cohort = Workloads.Cohort(_lab);
            await Child.Run("chmod", "000", $"{cohort}/ADHD/s002.edf");
            var first = (await cluster.Command("dataset", "build", cohort, "--wait").Exits(3)).Json;
            Assert.Contains(
                "set aside after 3 attempts",
                (string)first["excluded"]![0]!["reason"]!,
                StringComparison.Ordinal
            );
            Assert.Equal(2, seed.Metric("retries_total"));

            string[] other = ["dataset", "build", cohort, "--set", "extract.decomposition=itd", "--wait"];
            Assert.Contains("No space left", (await cluster.Command(other).Exits(1)).Errors, StringComparison.Ordinal);
            await Child.Until(
                () => _lab.Files("arrays", "*.tmp").Length + _lab.Files("prepared", "*.tmp").Length == 0,
                () => "Temporary files were left."
            );
            await Child.Until(
                () => new Child(["mount", "-o", "remount,ro,size=64m", store]).Exit().GetAwaiter().GetResult() == 0,
                () => "The store stays busy."
            );
            Assert.Contains("Read-only", (await cluster.Command(other).Exits(1)).Errors, StringComparison.Ordinal);

            await Child.Run("mount", "-o", "remount,rw", store);
            Assert.Equal((string)first["digest"]!, (string)(await cluster.Json("dataset", "show", "few"))["digest"]!);
            Assert.Empty((await cluster.Json("dataset", "verify", "--wait"))["damaged"]!.AsArray());
            await cluster.Command(other).Exits(3);
        }
        finally
        {
            await Child.Run("umount", "--lazy", store);
        }
    }

    [Fact]
    public async Task Up_starts_a_cluster_that_works_and_stops_it_on_a_signal()
    {
        var cohort = Workloads.Cohort(_lab);
        var up = _lab.Start("up", "--preprocess", "1", "--data", _lab["data"], "--json");
        await up.Says("\"endpoint\"");
        Assert.Equal(
            ["seed", "preprocess", "trainer"],
            up.Json["nodes"]!.AsArray().Select(node => (string)node!["role"]!)
        );
        Assert.Equal(
            8,
            (int)
                (await _lab.Json((string)up.Json["endpoint"]!, "dataset", "build", "--cohort", cohort, "--wait"))[
                    "recordings"
                ]!
        );
        await up.Signal("TERM");
        await up.Exits(0);
        Assert.All(up.Json["nodes"]!.AsArray(), node =>
            Assert.Throws<ArgumentException>(() => Process.GetProcessById((int)node!["pid"]!))
        );
    }
}
