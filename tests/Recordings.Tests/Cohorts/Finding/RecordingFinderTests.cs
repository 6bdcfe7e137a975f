using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class RecordingFinderTests : IDisposable
{
    private const string Others = "ADHD/a.edf|Control/b.edf";

    private static readonly string Numbers = string.Concat(
        Enumerable.Range(0, 150).Select(row => $"{row % 7}.5\t{row % 5}.25\t{row % 3}\n")
    );
    private static readonly string Samples = $"Fz\tCz\tPz\n{Numbers}";

    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData("Fz\tCz\tPz\n")]
    [InlineData("Ch1\tCh2\tCh3\n")]
    [InlineData("")]
    public void A_text_file_of_samples_is_a_recording(string header)
    {
        _cohort.Write("ADHD/c.txt", header + Numbers);
        Assert.Equal("a+ b- c+", Subjects(_cohort.Scan(Others)));
    }

    [Theory]
    [InlineData("README.txt", "Recorded at 250 Hz\n")]
    [InlineData("ADHD/about.txt", "We used Fz Cz and Pz\nin 2020 with 12 children\nand 3 more in 2021\n")]
    [InlineData("ADHD/empty.txt", "")]
    [InlineData("ADHD/a_session.txt", "09:15:00 started 1\n09:20:00 stopped 2\n")]
    [InlineData("ADHD/a_trials.txt", "1\t250\n2\t730\n3\t1410\n")]
    [InlineData("ADHD/a_impedances.txt", "Fz\tCz\tPz\n5\t7\t4\n")]
    [InlineData("ADHD/a_markers.txt", null)]
    public void Any_other_text_file_is_passed_over_in_silence(string path, string? text)
    {
        _cohort.Write(path, text ?? Numbers);
        var cohort = _cohort.Scan(Others);
        Assert.Equal((Others, "", 0), (Paths(cohort), LeftOut(cohort), cohort.Warnings.Count));
    }

    [Fact]
    public void A_table_of_subjects_saved_as_text_is_no_recording_and_can_label()
    {
        var rows = Enumerable
            .Range(1, 120)
            .Select(id => $"{id}\t{(id % 2 == 1 ? "ADHD" : "HC")}\t{id % 9}\t{id % 4}\n");
        _cohort.Write("ADHD/scores.txt", $"id\tgroup\tIQ1\tIQ2\n{string.Concat(rows)}");
        Assert.Equal("ADHD/1.edf|Control/2.edf", Paths(_cohort.Scan("ADHD/1.edf|Control/2.edf")));
        Assert.Equal("1+ 2-", Subjects(_cohort.Scan("", new CohortSettings { Labels = "scores.txt" })));
    }

    [Theory]
    [InlineData("c.txt")]
    [InlineData("export 7.txt")]
    [InlineData("export 7.raw")]
    public void The_data_file_of_a_header_is_no_further_recording(string data)
    {
        _cohort.Write("ADHD/c.vhdr", $"[Common Infos]\nDataFile={data}\nDataFormat=ASCII\n");
        _cohort.Write($"ADHD/{data}", Samples);
        var cohort = _cohort.Scan(Others);
        Assert.Equal(("a+ b- c+", "", 0), (Subjects(cohort), LeftOut(cohort), cohort.Assumptions.Count));
    }

    [Theory]
    [InlineData("{0}.csv.gz")]
    [InlineData("{0}_raw.fif")]
    [InlineData("{0}_raw.fif.gz")]
    [InlineData("{0}_20200215_091500.mff/signal1.bin")]
    [InlineData("20200215091500_{0}.easy")]
    [InlineData("OpenBCI-RAW-{0}.txt")]
    [InlineData("BrainFlow-RAW_{0}_0.csv")]
    [InlineData("OpenBCISession_{0}/OpenBCI-RAW-2020-02-15_09-15-00.txt")]
    [InlineData("{0}/OpenBCISession_2020-02-15_09-14-10/OpenBCI-RAW-2020-02-15_09-15-00.txt")]
    public void A_formats_or_a_recorders_own_words_are_not_part_of_the_subject(string pattern)
    {
        foreach (var path in (string[])["ADHD/child01", "ADHD/child02", "Control/ece", "Control/efe"])
        {
            var steps = path.Split('/');
            _cohort.Write($"{steps[0]}/{pattern.Replace("{0}", steps[1], StringComparison.Ordinal)}", Samples);
        }

        const string Expected = "child01+ child02+ ece- efe-";
        Assert.Equal(Expected, Subjects(_cohort.Scan("")));
        _cohort.Write("labels.csv", "id,group\nchild01,ADHD\nchild02,ADHD\nece,HC\nefe,HC\n");
        Assert.Equal(Expected, Subjects(_cohort.Scan("", new CohortSettings { Labels = "labels.csv" })));
    }

    [Theory]
    [InlineData("ADHD/c.csv", "ADHD/c.csv.gz")]
    [InlineData("ADHD/c.csv", "ADHD/c.txt")]
    [InlineData("ADHD/c.edf", "ADHD/c.easy")]
    [InlineData("ADHD/c.edf", "ADHD/c.raw")]
    [InlineData("ADHD/c.mat", "ADHD/c_raw.fif")]
    [InlineData("ADHD/c.vhdr", "ADHD/c.set")]
    [InlineData("edf/ADHD/c.edf", "raw/ADHD/c.txt")]
    [InlineData("ADHD/OpenBCI-RAW-c.txt", "ADHD/BrainFlow-RAW_c_0.csv")]
    [InlineData(
        "ADHD/OpenBCISession_c/OpenBCI-RAW-2020-02-15_09-15-00.txt",
        "ADHD/OpenBCISession_c/BrainFlow-RAW_c_0.csv"
    )]
    public void A_recording_in_two_formats_is_read_once(string used, string twin)
    {
        _cohort.Write(used, Samples);
        _cohort.Write(twin, Samples);
        var cohort = _cohort.Scan(Others);
        Assert.Equal(("a+ b- c+", used), (Subjects(cohort), cohort.Recordings[2].Path));
        Assert.Contains($"{used} and not {twin}", Assert.Single(cohort.Assumptions), StringComparison.Ordinal);
    }

    [Fact]
    public void An_mff_folder_is_one_recording_on_disk_and_in_an_archive()
    {
        _cohort.Write("ADHD/c.mff/history.csv", Samples);
        var cohort = _cohort.Scan($"{Others}|ADHD/c.mff/signal1.bin|ADHD/c.mff/info.xml");
        Assert.Equal(("a+ b- c+", _cohort["ADHD/c.mff"]), (Subjects(cohort), cohort.Recordings[2].Source.Path));

        var zipped = _cohort.ScanZipped();
        Assert.Equal(("a+ b- c+", "ADHD/c.mff"), (Subjects(zipped), zipped.Recordings[2].Source.Entry));
        Assert.False(CohortScanner.IsCohort(_cohort["ADHD/c.mff"] + "/", new CohortSettings()));
    }

    [Fact]
    public void A_long_table_and_its_packed_copy_are_read_once()
    {
        const string Table = "id,class,Fz,Cz\na,ADHD,1,2\na,ADHD,3,4\nb,HC,5,6\nb,HC,7,8\n";
        _cohort.Write("all.csv", Table);
        _cohort.Write("all.csv.gz", Table);
        Assert.Equal("all.csv/a|all.csv/b", Paths(_cohort.Scan("")));
    }

    [Fact]
    public void A_table_without_samples_does_not_displace_the_recording_of_its_name()
    {
        _cohort.Write("ADHD/c.csv", "onset,kind\n1,go\n2,stop\n");
        _cohort.Write("ADHD/c.txt", Samples);
        _cohort.Write("Control/b.txt", Samples);
        Assert.Equal("ADHD/c.txt|Control/b.txt", Paths(_cohort.Scan("")));
    }

    [Fact]
    public void Another_childs_brainflow_file_in_the_same_folder_is_kept()
    {
        _cohort.Write("ADHD/OpenBCI-RAW-c.txt", Samples);
        _cohort.Write("ADHD/BrainFlow-RAW_d_0.csv", Samples);
        Assert.Equal("a+ b- c+ d+", Subjects(_cohort.Scan(Others)));
    }
}
