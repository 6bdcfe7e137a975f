using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>A researcher has the endpoint and the token, and sees neither the store nor the recordings.</summary>
[Collection("quiet cluster")]
public sealed class DeskTests : IDisposable
{
    private const string Token = "the-token-of-this-desk";
    private const string Researcher = "Zoë <i>at her desk</i>";
    private const string Purpose = "<img src=x onerror=alert(1)> & </main> the pilot";

    private static readonly string[] Briefly = Lab.Set("evaluate.folds=2 evaluate.baselines=false");

    private readonly Lab _lab = new();
    private readonly Lab _desk = new();
    private readonly TestCluster _cluster;

    public DeskTests() => _cluster = new TestCluster(_lab, 1, "--token", Token);

    public void Dispose()
    {
        _desk.Dispose();
        _lab.Dispose();
    }

    [Fact]
    public async Task A_whole_study_is_done_from_a_desk_with_the_results_of_the_local_commands()
    {
        _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 4, Seconds = 10 });
        _lab.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = 1,
                Seconds = 10,
                Seed = 2,
            },
            "data/new"
        );

        // The first command comes before the cluster, and is refused a connection until that listens.
        var inspecting = Start("dataset", "inspect", "cohort", "--wait");
        await inspecting.Says("Trying again");
        var seed = _cluster.Seed();
        _cluster.Start("trainer");
        AssertSame(await _lab.Json("inspect", _lab["data/cohort"]), (await inspecting.Exits(0)).Json);

        var build = await Send("dataset", "build", "cohort", "--purpose", Purpose);
        var page = new StatusPageChecks(seed, Token);
        await page.AssertNeedsToken();
        await page.AssertFollowsJob((string)build["id"]!, [Researcher, Purpose], release: () =>
            _cluster.Start("preprocess")
        );

        var first = await Train("--method", "covariance");
        var second = await Train("--method", "covariance", "--set", "model.name=lda");
        await AssertAnswersAreTheLocalOnes(first, second);
        await AssertDownloadsAreTheLocalFiles(first);
        await AssertOutsideModelIsScored(first);
        await AssertFailureHasLog();
        await page.AssertShowsStore(first, failure: "no such folder");

        await Send("run", "remove", second);
        Assert.Equal(first, (string)Assert.Single((await Send("run", "list"))["runs"]!.AsArray())!["run"]!);
    }

    private static void AssertSame(JsonNode local, JsonNode remote) =>
        Assert.Equal(local.ToJsonString(), remote.ToJsonString());

    private static Dictionary<string, byte[]> Contents(JsonNode export)
    {
        var folder = (string)export["folder"]!;
        var files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        return files.ToDictionary(file => Path.GetRelativePath(folder, file), File.ReadAllBytes);
    }

    private async Task<string> Train(params string[] study) =>
        (string)(await Send(["train", "start", "cohort", "--wait", .. study, .. Briefly]))["run"]!;

    private async Task AssertAnswersAreTheLocalOnes(string first, string second)
    {
        const string Recording = "new/ADHD/s001.edf";
        AssertSame(await _lab.Json("inspect", _lab[$"data/{Recording}"]), await Send("dataset", "inspect", Recording));
        AssertSame(await _lab.Json("compare", first, second), await Send("run", "compare", first, second));
        AssertSame(
            await _lab.Json("predict", first, _lab["data/new"], "--out", "new.csv"),
            await Send("run", "predict", first, "new", "--out", "new.csv")
        );
        Assert.Equal(File.ReadAllText(_lab["new.csv"]), File.ReadAllText(_desk["new.csv"]));

        var outside = await Start("run", "predict", first, _lab.Store.PathOf("epochs")).Exits(2);
        Assert.Contains("outside the data roots", outside.Errors, StringComparison.Ordinal);
    }

    private async Task AssertDownloadsAreTheLocalFiles(string run)
    {
        var local = await _lab.Json("export", run);
        var remote = await Send("run", "export", run);
        Assert.Equal(
            local.ToJsonString().Replace(_lab.Path, _desk.Path, StringComparison.Ordinal),
            remote.ToJsonString()
        );
        Assert.Equal(Contents(local), Contents(remote));

        var weights = await Send("run", "weights", run);
        Assert.Equal(Contents(local)["weights.safetensors"], File.ReadAllBytes((string)weights["weights"]!));

        string[] few = ["cohort", "--segments", "1", "--component", "imf1", "--out", "pictures"];
        Assert.Equal(
            Contents(await _lab.Json(["export", .. few])),
            Contents(await Send(["dataset", "export", .. few]))
        );

        var inspected = await Send("dataset", "inspect", "cohort", "--report");
        Assert.Equal(_desk["cohort-quality.html"], (string)inspected["report"]!);
        Assert.Contains("<h1>Quality of", File.ReadAllText(_desk["cohort-quality.html"]), StringComparison.Ordinal);
    }

    private async Task AssertOutsideModelIsScored(string run)
    {
        var own = await Send("run", "show", run);
        await _lab.Json("export", run, "--out", "data/exported");

        var scored = await Send("run", "score", (string)own["dataset"]!, "exported/predictions.csv", "--wait");

        AssertSame(own["results"]!, scored["results"]!);
        await _lab.Json("run", "remove", (string)scored["run"]!);
    }

    private async Task AssertFailureHasLog()
    {
        Directory.Delete(_lab["data/cohort"], recursive: true);
        await Start("dataset", "rebuild", "cohort", "--wait").Exits(2);

        var jobs = (await Send("job", "list"))["jobs"]!.AsArray();
        Assert.All(jobs, job => Assert.Equal(Researcher, (string)job!["submittedBy"]!));
        Assert.Equal(("build cohort", Purpose), ((string)jobs[1]!["description"]!, (string)jobs[1]!["purpose"]!));

        var log = await Send("job", "log", (string)jobs[^1]!["id"]!);
        Assert.Contains("Began scanning.", log["entries"]!.AsArray().Select(entry => (string)entry!["text"]!));
        Assert.Contains("InputException", (string)log["trace"]!, StringComparison.Ordinal);
    }

    private async Task<JsonNode> Send(params string[] command) => (await Start(command).Exits(0)).Json;

    /// <summary>As root on Linux, the command runs where an empty folder hides the cluster's.</summary>
    private Child Start(params string[] command)
    {
        string[] hiding =
            OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess
                ?
                [
                    TestEnvironment.Program("unshare"),
                    "--mount",
                    "sh",
                    "-c",
                    "mount -t tmpfs none \"$0\" && exec \"$@\"",
                    _lab.Path,
                ]
                : [];

        var environment = new Dictionary<string, string> { ["ADHDEEG_TOKEN"] = Token, ["ADHDEEG_USER"] = Researcher };
        return _desk.Spawn([.. hiding, Lab.Program, _cluster.Endpoint, .. command, "--json"], environment);
    }
}
