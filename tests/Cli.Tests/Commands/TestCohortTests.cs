using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>
/// Where a test cohort's labels come from. The training cohort labels its first two children as controls, and a test
/// cohort with labels of its own says the opposite.
/// </summary>
public sealed class TestCohortTests : IDisposable
{
    private readonly Lab _lab = new();

    public TestCohortTests()
    {
        WriteSite("a", "s", seed: 1, inClassFolders: false);
        WriteTable("a/labels.csv", "s1,Control", "s2,Control", "s3,ADHD", "s4,ADHD");
    }

    [Theory]
    [InlineData("labels.csv")]
    [InlineData("a/labels.csv")]
    public async Task Its_folders_outrank_the_rows_of_training_subjects_with_the_same_names(string table)
    {
        WriteSite("b", "s", seed: 2, inClassFolders: true);
        File.Copy(_lab["a/labels.csv"], _lab["labels.csv"]);
        Assert.Equal(["s1", "s2"], await AdhdInTest(table));
    }

    [Theory]
    [InlineData("labels.csv")]
    [InlineData("a/labels.csv")]
    public async Task Its_own_table_is_found_at_any_depth(string table)
    {
        WriteSite("b", "s", seed: 2, inClassFolders: false);
        WriteTable("b/meta/labels.csv", "s1,ADHD", "s2,ADHD", "s3,Control", "s4,Control");
        File.Copy(_lab["a/labels.csv"], _lab["labels.csv"]);
        Assert.Equal(["s1", "s2"], await AdhdInTest(table));
    }

    [Fact]
    public async Task One_table_may_list_both_cohorts()
    {
        WriteSite("b", "t", seed: 2, inClassFolders: false);
        File.AppendAllLines(_lab["a/labels.csv"], ["t1,ADHD", "t2,ADHD", "t3,Control", "t4,Control"]);
        Assert.Equal(["t1", "t2"], await AdhdInTest(_lab["a/labels.csv"]));
    }

    [Fact]
    public async Task With_no_labels_of_its_own_it_takes_those_of_its_namesakes_and_the_report_says_so()
    {
        WriteSite("b", "s", seed: 2, inClassFolders: false);
        Assert.Equal(["s3", "s4"], await AdhdInTest("a/labels.csv"));
        Assert.Contains(
            "Test cohort: It has no labels of its own",
            File.ReadAllText(_lab.Files("runs", "report.html").Single()),
            StringComparison.Ordinal
        );
    }

    public void Dispose() => _lab.Dispose();

    /// <summary>Four children, of whom the first two have the planted rhythm.</summary>
    private void WriteSite(string name, string prefix, int seed, bool inClassFolders)
    {
        var options = new SyntheticOptions { Seconds = 10, Seed = seed };
        for (var child = 1; child <= 4; child++)
        {
            var isAdhd = child <= 2;
            var classFolder = isAdhd ? "ADHD" : "Control";
            var folder = inClassFolders ? $"{name}/{classFolder}" : name;
            EdfWriter.Write(_lab[$"{folder}/{prefix}{child}.edf"], SyntheticCohort.Subject(options, child, isAdhd));
        }
    }

    private void WriteTable(string path, params string[] rows) =>
        File.WriteAllLines(_lab[path], rows.Prepend("subject,group"));

    /// <summary>Trains on site a with a labels table, and returns whom the run takes for ADHD at site b.</summary>
    private async Task<string[]> AdhdInTest(string table)
    {
        var settings = Lab.Set("evaluate.folds=2 evaluate.baselines=false evaluate.test_cohort=b");
        await _lab.Json(["run", "a", "--method", "covariance", "--set", $"cohort.labels={table}", .. settings]);

        var tested = RunFolder.All(_lab.Store).Single().Run.TestDataset!.Recordings;
        var adhd = tested.Where(recording => recording.Diagnosis == Diagnosis.Adhd);
        return [.. adhd.Select(recording => recording.Subject)];
    }
}
