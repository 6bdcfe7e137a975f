using System.Text.Json.Nodes;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A build and a run that last long enough for faults to land in them, and what each gives when it is left alone.</summary>
internal static class Workloads
{
    public const int Recordings = 160;

    private static readonly SyntheticOptions Many = new() { SubjectsPerClass = Recordings / 2, Seconds = 5 },
        Few = new() { SubjectsPerClass = 4, Seconds = 20 };

    private static readonly Lazy<Task<string>> BuildDigest = new(async () =>
    {
        using var lab = new Lab();
        return (string)(await lab.Json(["build", .. Build(lab)]))["digest"]!;
    });

    private static readonly Lazy<Task<JsonNode>> RunResult = new(async () =>
    {
        using var lab = new Lab();
        return await lab.Json(["run", Cohort(lab), .. Training]);
    });

    public static string[] Training =>
        Lab.Set(
            "train.epochs=2 train.threads=1 evaluate.folds=2 evaluate.baselines=false train.checkpoint_seconds=0.2"
        );

    public static Task<string> Digest => BuildDigest.Value;

    /// <summary>Writes the cohort, and returns the arguments of its build. Ensemble EMD costs much time for few bytes.</summary>
    public static string[] Build(Lab lab)
    {
        lab.Cohort(Many, "data/many");
        return [lab["data/many"], .. Lab.Set("extract.decomposition=eemd extract.modes.trials=120")];
    }

    public static string Cohort(Lab lab)
    {
        lab.Cohort(Few, "data/few");
        return lab["data/few"];
    }

    /// <summary>Waits until a few more recordings are stored, and asserts that the build is still under way.</summary>
    public static async Task MidBuild(Lab lab, Func<string> logs)
    {
        var before = lab.Files("arrays", "index.json").Length;
        await Child.Until(
            () => lab.Files("arrays", "index.json").Length > before + 1,
            () => $"The build stands still at {before}.\n{logs()}"
        );
        Assert.Empty(lab.Files("datasets", "*.json"));
    }

    public static async Task AssertUndisturbed(JsonNode run)
    {
        var expected = await RunResult.Value;
        Assert.Equal(Lab.WeightsOf(expected), Lab.WeightsOf(run));
        Assert.Equal(expected["results"]!.ToJsonString(), run["results"]!.ToJsonString());
    }
}
