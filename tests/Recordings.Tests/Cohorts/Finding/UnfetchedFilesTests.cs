using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class UnfetchedFilesTests : IDisposable
{
    private const string Fetched = "ADHD/a.edf|Control/b.edf";
    private const string AnnexLink = "../.git/annex/objects/Xk/9q/MD5E-s1024--0a1b/MD5E-s1024--0a1b";
    private const string AnnexPointer = "/annex/objects/MD5E-s1024--0a1b\n";
    private const string LfsPointer = "version https://git-lfs.github.com/spec/v1\noid sha256:0a1b\nsize 1024\n";

    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData("ADHD/c.edf", "ADHD/c.edf")]
    [InlineData("ADHD/c.csv.gz", "ADHD/c.csv.gz")]
    [InlineData("ADHD/c.txt", "ADHD/c.txt")]
    [InlineData("ADHD/c.zip", "ADHD/c.zip")]
    [InlineData("ADHD/c.vhdr", "ADHD/c.eeg")]
    [InlineData("ADHD/c.vhdr", "ADHD/c.vmrk")]
    [InlineData("ADHD/c.vhdr", "ADHD/old name.eeg")]
    [InlineData("ADHD/c.set", "ADHD/c.fdt")]
    [InlineData("ADHD/c.mff", "ADHD/c.mff/signal1.bin")]
    [InlineData("ADHD/sub-c.edf", "ADHD/sub-c_events.tsv")]
    public void A_link_or_a_pointer_without_its_content_says_to_fetch_it(string recording, string absent)
    {
        if (!absent.StartsWith(recording, StringComparison.Ordinal))
            _cohort.Write(recording, "[Common Infos]\nDataFile=old name.eeg\n");
        File.Delete(_cohort[absent]);
        File.CreateSymbolicLink(_cohort[absent], AnnexLink);
        AssertSays("datalad get", recording, absent);

        foreach (var (pointer, remedy) in new[] { (AnnexPointer, "git annex get"), (LfsPointer, "git lfs pull") })
        {
            File.Delete(_cohort[absent]);
            File.WriteAllText(_cohort[absent], pointer);
            AssertSays(remedy, recording, absent);
        }
    }

    [Fact]
    public void A_link_that_went_into_a_zip_archive_as_text_says_so_too()
    {
        _cohort.Write("ADHD/c.edf", AnnexLink);
        _cohort.Scan(Fetched);
        Assert.Contains("git-annex", Assert.Single(_cohort.ScanZipped().Excluded).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_link_with_its_content_is_read()
    {
        _cohort.Write(AnnexLink[3..], "x");
        File.CreateSymbolicLink(_cohort["ADHD/c.edf"], AnnexLink);
        Assert.Equal("a+ b- c+", Subjects(_cohort.Scan(Fetched)));
    }

    [Fact]
    public void A_labels_table_without_its_content_stops_the_scan()
    {
        _cohort.Write("participants.tsv", AnnexPointer);
        Assert.Contains(
            "participants.tsv: it is a git-annex",
            _cohort.Refusal("sub-1_eeg.edf"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Any_other_broken_link_names_its_target()
    {
        File.CreateSymbolicLink(_cohort["ADHD/c.edf"], "../gone/c.edf");
        File.CreateSymbolicLink(_cohort["ADHD/more"], "../gone/more");
        var cohort = _cohort.Scan(Fetched);
        Assert.Contains("link to ../gone/c.edf", Assert.Single(cohort.Excluded).Reason, StringComparison.Ordinal);
        Assert.Contains("link to ../gone/more", Assert.Single(cohort.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_not_needed_need_not_be_fetched()
    {
        foreach (var unused in (string[])["ADHD/a_task-go.edf", "ADHD/a_task-go.csv", "README.txt", "ADHD/a.nii.gz"])
            File.CreateSymbolicLink(_cohort[unused], AnnexLink);
        var cohort = _cohort.Scan("ADHD/a_task-rest.edf|Control/b_task-rest.edf", new CohortSettings { Task = "rest" });
        Assert.Equal(("a+ b-", ""), (Subjects(cohort), LeftOut(cohort)));
    }

    /// <summary>Both the cohort and the file alone must name the absent file and the remedy.</summary>
    private void AssertSays(string remedy, string recording, string absent)
    {
        var exclusion = Assert.Single(_cohort.Scan(Fetched).Excluded);
        var alone = Assert.Throws<InputException>(() => CohortScanner.SourceOf(_cohort[recording], new(), []));
        Assert.Equal(recording, exclusion.Path);
        Assert.All([$"{exclusion.Path}: {exclusion.Reason}", alone.Message], message =>
        {
            Assert.Contains(remedy, message, StringComparison.Ordinal);
            Assert.Contains(Path.GetFileName(absent), message, StringComparison.Ordinal);
        });
    }
}
