using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Exporting into a folder that holds something already.</summary>
public sealed class ExportFolderTests : IDisposable
{
    private const string Record = "adhdeeg-export.json";

    private static readonly string[] Build = ["build", "cohort", "--name", "set", .. Workloads.BriefStudy];

    private readonly Lab _lab = new();

    public ExportFolderTests() =>
        _lab.Cohort(
            new()
            {
                SubjectsPerClass = 3,
                Seconds = 5,
                Electrodes = ["O1", "O2"],
            },
            "cohort"
        );

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Pieces_of_one_export_add_up_and_what_is_outdated_goes()
    {
        await _lab.Json(Build);
        await _lab.Json("export", "set", "--out", "out", "--only", "features");
        await _lab.Json("export", "set", "--out", "out", "--only", "segments");
        Assert.Equal([Record, "features/covariance.csv", .. Segments("s", 6)], FilesOf("out"));

        await _lab.Json([.. Build, "--set", "cohort.exclude=s006"]);
        var rebuilt = await _lab.Json("export", "set", "--out", "out", "--only", "segments");
        Assert.Equal([Record, .. Segments("s", 5)], FilesOf("out"));
        Assert.Contains("and 1 other file had to go", rebuilt["warnings"].Lines(), StringComparison.Ordinal);
        Assert.False(Directory.Exists(_lab["out/features"]));

        // A killed export has left its unfinished files.
        var leftover = _lab[$"out/.adhdeeg-partial-{Environment.MachineName}+{int.MaxValue}+0"];
        File.WriteAllText(Path.Join(Directory.CreateDirectory(leftover).FullName, "s001-epo.fif"), "");
        File.WriteAllText(_lab["out/segments/notes.txt"], "s001 moved a lot");
        var hidden = await _lab.Json("export", "set", "--out", "out", "--only", "segments", "--anonymise");
        Assert.Equal([Record, .. Segments("S", 5), "segments/notes.txt"], FilesOf("out"));
        Assert.Contains("such as segments/notes.txt", hidden["warnings"].Lines(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_is_not_the_exports_own_is_never_lost()
    {
        await _lab.Json(Build);
        await _lab.Json("train", "set");
        await _lab.Json("export", "set", "--out", "out", "--only", "tables");
        File.WriteAllText(_lab["out/predictions.csv"], "the user's own");
        File.WriteAllText(_lab["out/figures"], "a file where a folder must go");

        var ofRun = await _lab.Json("export", "latest", "--out", "out");
        Assert.Contains(_lab["out/replaced-1"], ofRun["warnings"].Lines(), StringComparison.Ordinal);
        Assert.Equal(["figures", "predictions.csv"], FilesOf("out/replaced-1"));
        Assert.Equal("the user's own", File.ReadAllText(_lab["out/replaced-1/predictions.csv"]));

        // The user changes one digit of an exported file, and the list claims a file outside the folder.
        var folds = File.ReadAllText(_lab["out/folds.toml"]);
        File.WriteAllText(_lab["out/folds.toml"], folds.Replace("seed = 1", "seed = 7", StringComparison.Ordinal));
        File.Copy(_lab["out/metrics.csv"], _lab["outside.csv"]);
        var list = JsonNode.Parse(File.ReadAllText(_lab[$"out/{Record}"]))!;
        var files = Assert.Single(list["exports"]!.AsArray())!["files"]!;
        files["../outside.csv"] = (string)files["metrics.csv"]!;
        File.WriteAllText(_lab[$"out/{Record}"], list.ToJsonString());

        await _lab.Json("export", "latest", "--out", "out", "--anonymise");
        Assert.Equal(["folds.toml"], FilesOf("out/replaced-2"));
        Assert.True(File.Exists(_lab["outside.csv"]));
    }

    [Fact]
    public async Task Exports_inside_the_cohort_neither_join_it_nor_displace_its_files()
    {
        var built = await _lab.Json(Build);
        await _lab.Json(["build", "cohort", "--name", "other", .. Workloads.BriefStudy, "--set", "prepare.low_hz=2"]);
        await _lab.Json("export", "set", "--out", "cohort/ADHD");
        var second = await _lab.Json("export", "other", "--out", "cohort/ADHD", "--only", "tables");

        var rebuilt = await _lab.Json("rebuild", "set");

        Assert.Contains("an export of other data", second["warnings"].Lines(), StringComparison.Ordinal);
        Assert.Equal((string)built["digest"]!, (string)rebuilt["digest"]!);

        File.WriteAllText(_lab["cohort/subjects.csv"], "the cohort's own");
        var refusal = await _lab.Refusal("export", "set", "--out", "cohort");
        Assert.Contains("subjects.csv: it is among the cohort's own files", refusal, StringComparison.Ordinal);
        Directory.CreateSymbolicLink(_lab["linked"], _lab["cohort"]);
        Assert.Contains(
            "the cohort's own files",
            await _lab.Refusal("export", "set", "--out", "linked"),
            StringComparison.Ordinal
        );
        Assert.False(Path.Exists(_lab["cohort/folds.csv"]));
    }

    private static IEnumerable<string> Segments(string letter, int count) =>
        Enumerable.Range(1, count).Select(number => $"segments/{letter}00{number}-epo.fif");

    private List<string> FilesOf(string folder)
    {
        var files = Directory.GetFiles(_lab[folder], "*", SearchOption.AllDirectories);
        var names = files.Select(file => Path.GetRelativePath(_lab[folder], file).Replace('\\', '/'));
        return [.. names.Order(StringComparer.Ordinal)];
    }
}
