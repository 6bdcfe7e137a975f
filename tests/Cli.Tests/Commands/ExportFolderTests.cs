using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Exporting into a folder that holds something already.</summary>
public sealed class ExportFolderTests : IDisposable
{
    private const string Record = "adhdeeg-dataset.json";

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
        Assert.Empty(rebuilt["warnings"]!.AsArray());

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

        var ofRun = await _lab.Json("export", "latest", "--out", "out");
        Assert.Contains(_lab["out/replaced-1"], ofRun["warnings"].Lines(), StringComparison.Ordinal);
        Assert.Equal(["predictions.csv", "subjects.csv"], FilesOf("out/replaced-1"));
        Assert.Equal("the user's own", File.ReadAllText(_lab["out/replaced-1/predictions.csv"]));

        // The user edits an exported file, and the record claims one outside the folder.
        File.AppendAllText(_lab["out/metrics.csv"], "a note");
        File.WriteAllText(_lab["outside.txt"], "1234");
        var record = JsonNode.Parse(File.ReadAllText(_lab["out/adhdeeg-run.json"]))!;
        record["files"]!["../outside.txt"] = 4;
        File.WriteAllText(_lab["out/adhdeeg-run.json"], record.ToJsonString());

        await _lab.Json("export", "latest", "--out", "out", "--anonymise");
        Assert.Equal(["metrics.csv"], FilesOf("out/replaced-2"));
        Assert.True(File.Exists(_lab["outside.txt"]));
    }

    [Fact]
    public async Task An_export_inside_the_cohort_does_not_join_it()
    {
        var built = await _lab.Json(Build);
        await _lab.Json("export", "set", "--out", "cohort/ADHD");

        var rebuilt = await _lab.Json("rebuild", "set");

        Assert.Equal((string)built["digest"]!, (string)rebuilt["digest"]!);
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
