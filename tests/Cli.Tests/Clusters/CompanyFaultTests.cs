using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>A trainer whose CPU stands in for two GPUs, so that it has several fits in flight.</summary>
public sealed partial class CompanyFaultTests : IDisposable
{
    private const int Epochs = 150;

    private static readonly string[] Fits =
    [
        "cell0-repeat0-fold0",
        "cell0-repeat0-fold1",
        "cell0-repeat0-fold2",
        "final",
    ];

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Each_fit_of_a_killed_trainer_goes_on_from_its_own_last_checkpoint()
    {
        _lab.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = 3,
                Seconds = 10,
                Electrodes = ["O1", "O2"],
            },
            "data/few"
        );
        var cluster = new TestCluster(_lab, 1, TestCluster.Impatient) { Prefix = ["env", "ADHDEEG_TEST_GPUS=2"] };
        var killed = cluster.Start("trainer");
        await TestCluster.Ready(cluster.Seed(), cluster.Start("preprocess"), killed);
        await cluster.Json("dataset", "build", _lab["data/few"], "--method", "eegnet", "--wait");
        var settings = Lab.Set(
            $"train.epochs={Epochs} train.batch_size=4 train.checkpoint_seconds=0.1 "
                + "train.validation_share=0 evaluate.folds=3 evaluate.baselines=false"
        );
        var run = cluster.Command(["train", "start", "few-eegnet", .. settings, "--wait"]);

        await Child.Until(() => Fits.All(fit => Checkpoints(fit).Any(saved => saved.Step >= 20)), () => run.Errors);
        await killed.Process.Signal("KILL");
        await killed.Process.Exits(137);
        var lastSaved = Fits.ToDictionary(fit => fit, fit => Checkpoints(fit).Max());
        var curvesSaved = Fits.ToDictionary(fit => fit, fit => CurveInCheckpoint(lastSaved[fit].Path));

        // A fit that began again would write checkpoints of lower steps, under its new and higher lease.
        var lowestResumed = new Dictionary<string, long>();
        bool AllHaveResumed()
        {
            foreach (var fit in Fits)
            {
                var newer = Checkpoints(fit).Where(saved => saved.Attempt > lastSaved[fit].Attempt);
                foreach (var saved in newer.Order())
                    lowestResumed.TryAdd(fit, saved.Step);
            }

            return lowestResumed.Count == Fits.Length;
        }

        cluster.Start("trainer");
        await Child.Until(AllHaveResumed, () => run.Errors);
        await run.Exits(0);

        foreach (var fit in Fits)
        {
            Assert.InRange(lowestResumed[fit], lastSaved[fit].Step, long.MaxValue);
            var curve = LossesOf(JsonNode.Parse(File.ReadAllText(Files(fit, "result").Single()))!["details"]!);
            Assert.Equal(Epochs, curve.Length);
            Assert.Equal(curvesSaved[fit], curve[..curvesSaved[fit].Length]);
        }
    }

    private static double[] LossesOf(JsonNode holder) =>
        [.. holder["curve"]!.AsArray().Select(epoch => (double)epoch!["loss"]!)];

    private static double[] CurveInCheckpoint(string path)
    {
        using var file = new Store.Arrays.ArrayFile(File.OpenHandle(path), path);
        return LossesOf(JsonNode.Parse(file.Metadata["training"])!);
    }

    [GeneratedRegex(@"-a(?<attempt>\d+)-s(?<step>\d+)-")]
    private static partial Regex CheckpointName();

    private IEnumerable<string> Files(string fit, string stem) =>
        _lab.Files("runs", $"{stem}.*").Where(path => Path.GetFileName(Path.GetDirectoryName(path)) == fit);

    private IEnumerable<(long Attempt, long Step, string Path)> Checkpoints(string fit) =>
        from path in Files(fit, "checkpoint")
        let name = CheckpointName().Match(Path.GetFileName(path)).Groups
        select (
            long.Parse(name["attempt"].Value, CultureInfo.InvariantCulture),
            long.Parse(name["step"].Value, CultureInfo.InvariantCulture),
            path
        );
}
