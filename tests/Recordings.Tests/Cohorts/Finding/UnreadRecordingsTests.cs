using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class UnreadRecordingsTests : IDisposable
{
    private const string Readable = "ADHD/a.edf|Control/b.edf|";

    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData("ADHD/c.gdf", "ADHD/c.gdf")]
    [InlineData("ADHD/c.cdt|Control/d.TRC|Control/e.xdf", "ADHD/c.cdt|Control/d.TRC|Control/e.xdf")]
    [InlineData("ADHD/c.mefd/Fz.timd/Fz.tdat|ADHD/c.mefd/notes.csv", "ADHD/c.mefd")]
    [InlineData("ADHD/c.eeg|ADHD/c.vmrk|Control/d.fdt", "ADHD/c.eeg|Control/d.fdt")]
    [InlineData("ADHD/c.edf.xz", "ADHD/c.edf.xz")]
    [InlineData("ADHD/c.gdf|ADHD/c.txt", "ADHD/c.gdf")]
    [InlineData("Control/a.gdf", "Control/a.gdf")]
    [InlineData("ADHD/s1/rest.edf|ADHD/s2/rest.gdf", "ADHD/s2/rest.gdf")]
    [InlineData("ADHD/a.gdf|Control/raw/b_raw.fif|originals/ADHD/A.cnt|Control/b.edf.gz", "")]
    [InlineData("ADHD/c.vhdr|ADHD/c.eeg|ADHD/c.vmrk|notes.txt|ADHD/a-ica.fif|ADHD/consent.pdf", "")]
    public void A_recording_in_another_format_is_named_unless_a_readable_copy_is_there(string files, string leftOut) =>
        Assert.Equal(leftOut, LeftOut(_cohort.Scan(Readable + files)));

    [Fact]
    public void A_data_file_that_a_header_names_is_part_of_its_recording()
    {
        _cohort.Write(
            "ADHD/c.vhdr",
            "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=old name.eeg\n"
        );
        Assert.Equal("", LeftOut(_cohort.Scan(Readable + "ADHD/old name.eeg")));
    }

    [Fact]
    public void An_asc_file_counts_where_its_columns_are_electrodes()
    {
        _cohort.Write("ADHD/c.asc", "Fz\tCz\n1\t2\n3\t4\n");
        _cohort.Write("ADHD/a_events.asc", "onset\tcode\n1\t2\n3\t4\n");
        Assert.Equal("ADHD/c.asc", LeftOut(_cohort.Scan(Readable)));
    }

    [Fact]
    public void Bids_names_only_those_of_the_raw_dataset_and_the_chosen_task()
    {
        _cohort.Write("participants.tsv", "participant_id\tgroup\nsub-01\tADHD\nsub-02\tcontrol\n");
        const string Files =
            "sub-01/eeg/sub-01_task-rest_eeg.edf|sub-02/eeg/sub-02_task-rest_eeg.gdf"
            + "|sub-02/eeg/sub-02_task-go_eeg.gdf|sourcedata/first.cnt"
            + "|sub-01/eeg/sub-01_task-rest_physio.tsv.gz";
        Assert.Equal(
            "sub-02/eeg/sub-02_task-rest_eeg.gdf",
            LeftOut(_cohort.Scan(Files, new CohortSettings { Task = "rest" }))
        );
    }

    [Fact]
    public void A_cohort_of_nothing_else_names_the_format() =>
        Assert.Contains("GDF", _cohort.Refusal("ADHD/a.gdf"), StringComparison.Ordinal);
}
