using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>
/// Fixtures/cluster-v1.zip is the store of a cluster of format 1's release, on generated data. It was killed during a
/// build and a fold. Only the path of its data root was then replaced, by DATA_ROOT. It is never written again.
/// </summary>
[Collection("quiet cluster")]
public sealed class UpgradeTests : IDisposable
{
    private const string Run = "few-covariance-16c46e9db6";

    /// <summary>The loss of the interrupted fold's first epoch, which its checkpoint holds.</summary>
    private const double FirstLoss = 0.7152873277664185;

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task This_version_finishes_the_jobs_that_the_released_one_was_stopped_in()
    {
        Unpack();
        var cohort = Workloads.Cohort(_lab);
        var cluster = new TestCluster(_lab);
        await TestCluster.Ready(cluster.Seed(), cluster.Start("preprocess"), cluster.Start("trainer"));

        var built = await cluster.Json("job", "watch", "build-1-6");
        var undisturbed = await _lab.Json("build", cohort, "--method", "covariance", "--store", "other");
        Assert.Equal((string)undisturbed["digest"]!, (string)built["digest"]!);

        Assert.Equal(Run, (string)(await cluster.Json("job", "watch", "train-1-4"))["run"]!);
        var result = Assert.Single(_lab.Files($"runs/{Run}/units/cell0-repeat0-fold0", "result*"));
        Assert.Equal(FirstLoss, (double)JsonNode.Parse(File.ReadAllText(result))!["details"]!["curve"]![0]!["loss"]!);

        var jobs = (await cluster.Json("job", "list"))["jobs"]!.AsArray();
        Assert.Equal(["done", "done", "done"], jobs.Select(job => (string)job!["state"]!));
        await cluster.Json("dataset", "nightly", "--share", "1", "--wait");
    }

    private void Unpack()
    {
        ZipFile.ExtractToDirectory(Oracle.PathOf("cluster-v1.zip"), _lab.Path);
        var dataRoot = JsonEncodedText.Encode(_lab["data"]).ToString();
        foreach (var file in Directory.GetFiles(_lab.Store.Root, "*.json", SearchOption.AllDirectories))
            File.WriteAllText(file, File.ReadAllText(file).Replace("DATA_ROOT", dataRoot, StringComparison.Ordinal));
    }
}
