using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>The training cohort labels its first two children as controls, and a test cohort with labels of its own says the opposite.</summary>
public sealed class TestCohortTests : IDisposable
{
    private readonly Lab _lab = new();

    public TestCohortTests()
    {
        Site("a", "s", seed: 1, folders: false);
        Table("a/labels.csv", "s1,Control", "s2,Control", "s3,ADHD", "s4,ADHD");
    }

    [Theory]
    [InlineData("labels.csv")]
    [InlineData("a/labels.csv")]
    public async Task Its_folders_outrank_the_rows_of_training_subjects_with_the_same_names(string table)
    {
        Site("b", "s", seed: 2, folders: true);
        File.Copy(_lab["a/labels.csv"], _lab["labels.csv"]);
        Assert.Equal(["s1", "s2"], await AdhdInTest(table));
    }

    [Theory]
    [InlineData("labels.csv")]
    [InlineData("a/labels.csv")]
    public async Task Its_own_table_is_found_at_any_depth(string table)
    {
        Site("b", "s", seed: 2, folders: false);
        Table("b/meta/labels.csv", "s1,ADHD", "s2,ADHD", "s3,Control", "s4,Control");
        File.Copy(_lab["a/labels.csv"], _lab["labels.csv"]);
        Assert.Equal(["s1", "s2"], await AdhdInTest(table));
    }

    [Fact]
    public async Task One_table_may_list_both_cohorts()
    {
        Site("b", "t", seed: 2, folders: false);
        File.AppendAllLines(_lab["a/labels.csv"], ["t1,ADHD", "t2,ADHD", "t3,Control", "t4,Control"]);
        Assert.Equal(["t1", "t2"], await AdhdInTest(_lab["a/labels.csv"]));
    }

    [Fact]
    public async Task With_no_labels_of_its_own_it_takes_those_of_its_namesakes_and_the_report_says_so()
    {
        Site("b", "s", seed: 2, folders: false);
        Assert.Equal(["s3", "s4"], await AdhdInTest("a/labels.csv"));
        Assert.Contains(
            "Test cohort: It has no labels of its own",
            File.ReadAllText(_lab.Files("runs", "report.html").Single()),
            StringComparison.Ordinal
        );
    }

    public void Dispose() => _lab.Dispose();

    private void Site(string name, string prefix, int seed, bool folders)
    {
        for (var child = 1; child <= 4; child++)
        {
            var folder = Directory.CreateDirectory(
                _lab[folders ? $"{name}/{(child <= 2 ? "ADHD" : "Control")}" : name]
            );
            EdfWriter.Write(
                Path.Combine(folder.FullName, $"{prefix}{child}.edf"),
                SyntheticCohort.Subject(new SyntheticOptions { Seconds = 10, Seed = seed }, child, child <= 2)
            );
        }
    }

    private void Table(string path, params string[] rows)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_lab[path])!);
        File.WriteAllLines(_lab[path], rows.Prepend("subject,group"));
    }

    private async Task<string[]> AdhdInTest(string table)
    {
        await _lab.Json([
            "run",
            "a",
            "--method",
            "covariance",
            "--set",
            $"cohort.labels={table}",
            .. Lab.Set("evaluate.folds=2 evaluate.baselines=false evaluate.test_cohort=b"),
        ]);
        return
        [
            .. RunFolder
                .All(_lab.Store)
                .Single()
                .Run.TestDataset!.Recordings.Where(recording => recording.Diagnosis == Diagnosis.Adhd)
                .Select(recording => recording.Subject),
        ];
    }
}
