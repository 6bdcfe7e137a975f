using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>What <c>export DATASET</c> writes.</summary>
public sealed class DatasetExportTests : IDisposable
{
    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 3,
        Seconds = 5,
        Electrodes = ["O1", "O2"],
    };

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task It_writes_all_that_a_dataset_has_with_the_folds_of_its_runs()
    {
        _lab.Cohort(Small, "cohort");
        await _lab.Json(["run", "cohort", "--name", "set", "--method", "covariance", .. Lab.Set("evaluate.folds=3")]);
        await _lab.Json("export", "latest", "--out", "run");

        await _lab.Json("export", "set", "--out", "none", "--dry-run");
        var files = Names(await _lab.Json("export", "set"));

        string[] segments = [.. Enumerable.Range(1, 6).Select(number => $"segments/s00{number}-epo.fif")];
        Assert.Equal(["features/covariance.csv", "folds.csv", "folds.toml", .. segments, "subjects.csv"], files);
        Assert.Equal(File.ReadAllText(_lab["run/folds.csv"]), File.ReadAllText(_lab["set-export/folds.csv"]));
        Assert.False(Directory.Exists(_lab["none"]));

        var hidden = await _lab.Json("export", "set", "--anonymise", "--out", "hidden");
        Assert.All(hidden["files"].Texts(), file => Assert.DoesNotMatch(@"s00\d", file + File.ReadAllText(file)));
        var trainedOn = File.ReadLines(_lab["hidden/folds.csv"]).Skip(1).Take(4).ToList();
        Assert.Equal(trainedOn.Order(StringComparer.Ordinal), trainedOn);

        Assert.Contains(
            "no spectrograms",
            await _lab.Refusal("export", "set", "--only", "pictures"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "Did you mean tables?",
            await _lab.Refusal("export", "set", "--only", "table"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_dataset_that_cannot_be_split_is_exported_without_folds()
    {
        _lab.Cohort(Small with { SubjectsPerClass = 1 }, "cohort");
        await _lab.Json("build", "cohort");

        var exported = await _lab.Json("export", "cohort", "--only", "tables,pictures");

        Assert.Equal(["folds.toml", "subjects.csv"], Names(exported));
        Assert.Equal(24, (int)exported["images"]!);
        Assert.StartsWith("There are no folds.", exported["warnings"].Lines(), StringComparison.Ordinal);

        var pictures = await _lab.Json("export", "cohort", "--component", "imf1", "--out", "pictures");
        Assert.Empty(Names(pictures));
        Assert.Equal(4, (int)pictures["images"]!);
    }

    private static List<string> Names(JsonNode export)
    {
        var relative = export["files"].Texts().Select(file => Path.GetRelativePath((string)export["folder"]!, file));
        return [.. relative.Select(name => name.Replace('\\', '/')).Order(StringComparer.Ordinal)];
    }
}
