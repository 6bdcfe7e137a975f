using System.Xml.Linq;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Synthetic;
using static System.FormattableString;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>The report and the exports of a run whose subjects are named like markup, formulas and paths.</summary>
public sealed class OddNameTests : IDisposable
{
    private const string ScriptName = "<script>alert(1)</script>";
    private const string PrivateWords = @"Zeynep|Deniz|alert\(1|all\.csv|adhdeeg-test";

    private static readonly string[] Names = [ScriptName, "=1+1", "Zeynep", "Ömer", "../up", "Deniz"];

    private static readonly string[] Figures =
        "accuracy audit roc confusion subjects calibration loss electrodes reliance segment mean-spectrograms".Split(
            ' '
        );

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Odd_names_stay_text_in_the_report_and_the_exports_and_anonymising_removes_them()
    {
        WriteCohortAsOneTable(_lab["long/all.csv"]);
        var settings = Lab.Set("cohort.sample_rate=128 evaluate.folds=2 train.epochs=2 evaluate.protocols=published");
        var run = (await _lab.Run(["run", "long/all.csv", "--json", .. settings], exitCode: 3)).Json;
        var id = (string)run["run"]!;
        var report = (string)run["report"]!;

        Assert.Contains("were made otherwise, and leak", File.ReadAllText(report), StringComparison.Ordinal);
        await AssertTablesExport(id);
        await AssertPicturesExport();
        await AssertAnonymisingHidesNames(id);
        await AssertBrowserShows(report);
    }

    /// <summary>Fz and Cz of six children, and one row of a seventh, who is left out as too short.</summary>
    private void WriteCohortAsOneTable(string path)
    {
        const int Samples = 5 * 128;
        int[] fzAndCz = [4, 9];
        var files = _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 5 });

        using var table = new StreamWriter(path);
        table.WriteLine("subject,group,Fz,Cz");
        foreach (var (index, file) in files.Index())
        {
            var group = index < 3 ? "ADHD" : "TD";
            var samples = new double[2 * Samples];
            using var recording = RecordingFiles.Open(new RecordingSource(file), DataRoots.Anywhere);
            recording.Read(fzAndCz, 0, Samples, samples);
            for (var time = 0; time < Samples; time++)
                table.WriteLine(Invariant($"{Names[index]},{group},{samples[time]},{samples[Samples + time]}"));
        }

        table.WriteLine("Zeynep's brother,TD,1,2");
    }

    private async Task AssertTablesExport(string id)
    {
        await _lab.Json("export", id, "--out", "named");
        var subjects = File.ReadAllText(_lab["named/subjects.csv"]);
        Assert.Contains("\n'=1+1,ADHD,", subjects, StringComparison.Ordinal);
        Assert.Matches(PrivateWords, subjects);

        var rows = File.ReadAllLines(_lab["named/metrics.csv"]).Skip(1).ToList();
        var published = rows.FindAll(row => row.Contains(",published,", StringComparison.Ordinal));
        var withLeakLabel = rows.FindAll(row => row.Contains("recognising children", StringComparison.Ordinal));
        Assert.NotEmpty(published);
        Assert.Equal(published, withLeakLabel);
    }

    private async Task AssertPicturesExport()
    {
        var pictures = await _lab.Json(
            "export",
            "all",
            "--out",
            "pictures",
            "--size",
            "683x539",
            "--component",
            "imf1"
        );
        Assert.Equal(12, (int)pictures["images"]!);
        Assert.Equal(6, Directory.GetFiles(_lab["pictures/imf1/Control"]).Length);
    }

    private async Task AssertAnonymisingHidesNames(string id)
    {
        await _lab.Json("export", id, "--out", "hidden", "--anonymise");
        await _lab.Json("report", id, "--out", "hidden/report.html", "--anonymise");
        var files = Directory.GetFiles(_lab["hidden"], "*", SearchOption.AllDirectories);
        Assert.Contains(_lab["hidden/subjects.csv"], files);
        Assert.Contains(_lab["hidden/report.html"], files);
        Assert.All(files, file => Assert.DoesNotMatch(PrivateWords, File.ReadAllText(file)));
    }

    private static Task AssertBrowserShows(string report) => Browser.Open(report, async (page, events) =>
        {
            // Loading the page must cause nothing but the request for the page itself.
            Assert.Equal([Browser.AddressOf(report)], events);

            foreach (var figure in Figures)
            {
                var box = await page.Locator($"#{figure} > svg").BoundingBoxAsync();
                Assert.True(box!.Height > 100, $"The figure {figure} is not drawn.");
            }

            var tooltips = await page.Locator("#subjects title").AllTextContentsAsync();
            Assert.Contains(tooltips, tooltip => tooltip.StartsWith(ScriptName, StringComparison.Ordinal));
            var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#roc a.svg").ClickAsync());
            Assert.Equal("svg", XDocument.Load(await download.PathAsync()).Root!.Name.LocalName);
        });
}
