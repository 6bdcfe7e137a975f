using System.Text.Json.Nodes;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>
/// The tests' builds and runs. Most are long enough for faults to land in, and have undisturbed results.
/// </summary>
internal static class Workloads
{
    public const int Recordings = 160;

    private static readonly SyntheticOptions Many = new() { SubjectsPerClass = Recordings / 2, Seconds = 5 };
    private static readonly SyntheticOptions Few = new() { SubjectsPerClass = 4, Seconds = 20 };

    private static readonly Lazy<Task<string>> UndisturbedDigest = new(() => BuildUndisturbed(Build));
    private static readonly Lazy<Task<JsonNode>> UndisturbedRun = new(RunUndisturbed);

    /// <summary>The settings of the run.</summary>
    public static string[] Training =>
        Lab.Set(
            "train.epochs=2 train.threads=1 evaluate.folds=2 evaluate.baselines=false train.checkpoint_seconds=0.2"
        );

    /// <summary>
    /// The shortest run of the default network. A fold scores each test example over a hundred times, to find what the
    /// network relies on, so few examples matter more than few epochs.
    /// </summary>
    public static string[] BriefTraining => Lab.Set("evaluate.folds=2 train.epochs=1 train.examples_per_subject=1");

    /// <summary>A study that is over in a moment, for tests that need only some dataset or run.</summary>
    public static string[] BriefStudy =>
        ["--method", "covariance", .. Lab.Set("evaluate.folds=2 evaluate.baselines=false")];

    /// <summary>The digest that the build must end on.</summary>
    public static Task<string> Digest => UndisturbedDigest.Value;

    /// <summary>
    /// Writes the build's cohort, and returns its arguments. The build takes a core some seconds, so a test gives it
    /// few cores, and does nothing slow between <see cref="MidBuild"/> and its blow.
    /// </summary>
    public static string[] Build(Lab lab) => EnsembleBuild(lab, trials: 40);

    /// <summary>
    /// The same for a build that nodes have time to join. A node takes seconds to start and seconds more to get its
    /// shards, in which a fast core finishes <see cref="Build"/>.
    /// </summary>
    public static string[] LongBuild(Lab lab) => EnsembleBuild(lab, trials: 360);

    /// <summary>Runs a build on its own, with no cluster, and returns its digest.</summary>
    public static async Task<string> BuildUndisturbed(Func<Lab, string[]> build)
    {
        using var lab = new Lab();
        var built = await lab.Json(["build", .. build(lab)]);
        return (string)built["digest"]!;
    }

    /// <summary>Writes the run's cohort, and returns its path.</summary>
    public static string Cohort(Lab lab)
    {
        lab.Cohort(Few, "data/few");
        return lab["data/few"];
    }

    /// <summary>Waits until a few more recordings are stored, and asserts that the build is still under way.</summary>
    public static async Task MidBuild(Lab lab, Func<string> logs)
    {
        var before = StoredRecordings(lab);
        await Child.Until(
            () => StoredRecordings(lab) > before + 1,
            () => $"The build stands still at {before}.\n{logs()}"
        );
        Assert.Empty(lab.Files("datasets", "*.json"));
    }

    public static int StoredRecordings(Lab lab) => lab.Files("arrays", "index.json").Length;

    public static async Task AssertUndisturbed(JsonNode run)
    {
        var expected = await UndisturbedRun.Value;
        Assert.Equal(Lab.WeightsOf(expected), Lab.WeightsOf(run));
        Assert.Equal(expected["results"]!.ToJsonString(), run["results"]!.ToJsonString());
    }

    private static string[] EnsembleBuild(Lab lab, int trials)
    {
        lab.Cohort(Many, "data/many");

        // Ensemble EMD costs much time for few bytes.
        return [lab["data/many"], .. Lab.Set($"extract.decomposition=eemd extract.modes.trials={trials}")];
    }

    private static async Task<JsonNode> RunUndisturbed()
    {
        using var lab = new Lab();
        return await lab.Json(["run", Cohort(lab), .. Training]);
    }
}
