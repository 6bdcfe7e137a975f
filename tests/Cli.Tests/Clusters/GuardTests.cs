using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>A cluster refuses what it should, and says what is wrong with its store.</summary>
[Collection("quiet cluster")]
public sealed class GuardTests : IDisposable
{
    private const string Token = "a-token-for-this-test";

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Wrong_tokens_strange_certificates_and_paths_outside_the_roots_are_refused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need rights on Windows.");
        var ours = Certificates.Write(_lab["ours"]);
        var theirs = Certificates.Write(_lab["theirs"]);
        File.WriteAllText(_lab["token"], Token + "\n");
        string[] token = ["--token-file", _lab["token"]];
        string[] https = ["--http-certificate", $"{ours}/tls.crt", "--http-key", $"{ours}/tls.key"];

        var cluster = new TestCluster(_lab, 1, "--log-format", "json", "--log-level", "Debug");
        var seed = cluster.Seed(0, [.. Certificates.Arguments(ours, ours), .. token, .. https]);
        var worker = cluster.Start("preprocess", Certificates.Arguments(ours, ours));
        await TestCluster.Ready(seed, worker);
        TestNode[] strangers =
        [
            cluster.Start("preprocess", "--join-seconds", "10"),
            cluster.Start("preprocess", [.. Certificates.Arguments(theirs, ours), "--join-seconds", "10"]),
        ];

        var url = $"https://{cluster.Endpoint}";
        string[] anonymous = [url, "--ca", $"{ours}/ca.crt"];
        await AssertRefused("token is missing or wrong", [.. anonymous, "cluster", "show"]);
        await AssertRefused("token is missing or wrong", [.. anonymous, "--token", "not-the-token", "job", "list"]);
        await _lab.Start([url, "--ca", $"{theirs}/ca.crt", .. token, "cluster", "show"]).Exits(1);

        string[] client = [.. anonymous, .. token];
        await AssertBuildsStayWithinBounds([.. client, "dataset", "build"]);

        foreach (var stranger in strangers)
        {
            await stranger.Process.Exits(1);
            Assert.Contains("could not join", stranger.Process.Errors, StringComparison.Ordinal);
        }

        var shown = await _lab.Json([.. client, "cluster", "show"]);
        Assert.Equal(2, shown["members"]!.AsArray().Count);
        foreach (var line in seed.Process.Errors.Split('\n'))
            Assert.DoesNotContain(Token, JsonNode.Parse(line)!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_node_with_another_store_says_so_is_not_ready_and_holds_nothing_up()
    {
        var cluster = new TestCluster(_lab);
        var seed = cluster.Seed();
        var astray = cluster.Start("preprocess", "--store", _lab["elsewhere"], "--store-lag-seconds", "2");
        await seed.SeesLeave(astray);

        var job = await cluster.Json("dataset", "build", Workloads.Cohort(_lab));
        var id = (string)job["id"]!;
        var cancelled = await cluster.Json("job", "cancel", id);
        Assert.Equal("cancelled", (string)cancelled["state"]!);
        await cluster.Command("job", "watch", id).Exits(1);

        cluster.Start("preprocess");
        var retried = await cluster.Json("job", "retry", id, "--wait");
        Assert.Equal(8, (int)retried["recordings"]!);
        var listed = await cluster.Json("job", "list");
        Assert.Equal("done", (string)Assert.Single(listed["jobs"]!.AsArray())!["state"]!);

        // Its actor system has long ended by now, and it still says why.
        using var answer = await TestNode.Http.GetAsync($"http://{astray.Endpoint}/health/ready");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
        var problem = await answer.Content.ReadAsStringAsync();
        Assert.Contains("cannot see the same store", problem, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_full_or_read_only_store_fails_a_job_yet_can_be_pruned_and_an_unreadable_recording_is_set_aside()
    {
        var store = _lab.Store.Root;
        await using var volume = await SmallVolume.Mount(store, megabytes: 24);

        var cluster = new TestCluster(_lab) { Prefix = Lab.ObeyingPermissions };
        var seed = cluster.Seed();
        await TestCluster.Ready(seed, cluster.Start("preprocess"));
        var cohort = Workloads.Cohort(_lab);
        await Child.Run("chmod", "000", $"{cohort}/ADHD/s002.edf");
        var first = await cluster.Command("dataset", "build", cohort, "--wait").Exits(3);
        var reason = (string)first.Json["excluded"]![0]!["reason"]!;
        Assert.Contains("set aside after 3 attempts", reason, StringComparison.Ordinal);
        Assert.Equal(2, seed.Metric("retries_total"));

        string[] secondBuild = ["dataset", "build", cohort, "--set", "extract.decomposition=itd", "--wait"];
        var full = await cluster.Command(secondBuild).Exits(1);
        Assert.Contains("No space left", full.Errors, StringComparison.Ordinal);
        await Child.Until(() => !HasTemporaryFiles(), () => "Temporary files were left.");

        await Child.Until(() => TryMakeReadOnlyAndRoomy(store), () => "The store stays busy.");
        var readOnly = await cluster.Command(secondBuild).Exits(1);
        Assert.Contains("Read-only", readOnly.Errors, StringComparison.Ordinal);

        await Child.Run("mount", "-o", "remount,rw", store);
        var current = await cluster.Json("dataset", "show", "few");
        Assert.Equal((string)first.Json["digest"]!, (string)current["digest"]!);
        var verified = await cluster.Json("dataset", "verify", "--wait");
        Assert.Empty(verified["damaged"]!.AsArray());
        await cluster.Command(secondBuild).Exits(3);

        volume.Fill();
        await seed.Process.Says("is full");
        var health = await TestNode.Http.GetStringAsync($"http://{seed.Endpoint}/health/ready");
        Assert.StartsWith("The store is full.", health, StringComparison.Ordinal);
        Assert.Equal(0, seed.Metric("store_free_bytes"));
        Assert.True(seed.Metric("last_good_rebuild") > 0);

        await cluster.Json("dataset", "remove", "few");
        await cluster.Json("dataset", "prune", "--grace-hours", "0", "--wait");
        Assert.Empty(_lab.Store.Folders("arrays"));
        await Child.Until(() => !seed.Metrics().Contains("dataset=\"few\"", StringComparison.Ordinal), seed.Metrics);
    }

    [Fact]
    public async Task Up_starts_a_cluster_that_works_and_stops_it_on_a_signal()
    {
        var cohort = Workloads.Cohort(_lab);
        var up = _lab.Start("up", "--preprocess", "1", "--data", _lab["data"], "--json");
        await up.Says("\"endpoint\"");
        var nodes = up.Json["nodes"]!.AsArray();
        Assert.Equal(["seed", "preprocess", "trainer"], nodes.Select(node => (string)node!["role"]!));

        var built = await _lab.Json((string)up.Json["endpoint"]!, "dataset", "build", "--cohort", cohort, "--wait");
        Assert.Equal(8, (int)built["recordings"]!);
        Assert.Contains(
            ">few<",
            await TestNode.Http.GetStringAsync((string)up.Json["status"]!),
            StringComparison.Ordinal
        );

        await up.Signal("TERM");
        await up.Exits(0);
        foreach (var node in nodes)
            Assert.Throws<ArgumentException>(() => Process.GetProcessById((int)node!["pid"]!));
    }

    /// <summary>This fails while any file of the store is open for writing.</summary>
    private static bool TryMakeReadOnlyAndRoomy(string store)
    {
        using var mount = new Child(["mount", "-o", "remount,ro,size=64m", store]);
        return mount.Exit().GetAwaiter().GetResult() == 0;
    }

    private bool HasTemporaryFiles() =>
        _lab.Files("arrays", "*.tmp").Length > 0 || _lab.Files("prepared", "*.tmp").Length > 0;

    private async Task AssertRefused(string cause, string[] arguments) =>
        Assert.Contains(cause, await _lab.Refusal(arguments), StringComparison.Ordinal);

    /// <summary>A build reads only under the data roots, writes only in the store, and takes no huge request.</summary>
    private async Task AssertBuildsStayWithinBounds(string[] build)
    {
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

        await AssertRefused("outside the data roots", [.. build, "--cohort", _lab["private"]]);
        await AssertRefused("outside the data roots", [.. build, "--cohort", _lab["data/link"]]);
        await AssertRefused("outside the data roots", [.. build, "--cohort", "../private"]);
        await AssertRefused("none of the data roots has", [.. build, "--cohort", "mistyped"]);
        await AssertRefused("not a valid name", [.. build, "cohort", "--name", "../../x"]);

        var longSetting = Lab.Set($"cohort.task={new string('x', 20_000)}");
        var manyLongSettings = Enumerable.Repeat(longSetting, 15).SelectMany(words => words);
        await AssertRefused("too large", [.. build, "cohort", .. manyLongSettings]);

        var built = await _lab.Start([.. build, "cohort", "--wait", "--json"]).Exits(3);
        var linkedRecording = Assert.Single(built.Json["excluded"]!.AsArray())!;
        Assert.Contains("outside the data roots", (string)linkedRecording["reason"]!, StringComparison.Ordinal);
    }
}
