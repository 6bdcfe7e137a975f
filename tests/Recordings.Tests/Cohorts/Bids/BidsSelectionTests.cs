using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class BidsSelectionTests : IDisposable
{
    private const string Participants = "participant_id\tgroup\nsub-01\tADHD\nsub-02\tcontrol\n";

    private readonly MadeCohort _cohort = new();

    public BidsSelectionTests() => _cohort.Write("participants.tsv", Participants);

    public void Dispose() => _cohort.Dispose();

    private static string Dataset(string folder = "") =>
        $"{folder}sub-01/eeg/sub-01_task-rest_eeg.edf|{folder}sub-02/eeg/sub-02_task-rest_eeg.edf";

    [Theory]
    [InlineData("sub-01/emg/sub-01_task-rest_emg.edf|sub-02/eeg/sub-02_task-rest_emg.bdf")]
    [InlineData("sub-01/ieeg/sub-01_ieeg.vhdr|sub-01/ieeg/sub-01_ieeg.eeg|sub-02/ieeg/sub-02_ieeg.nwb")]
    [InlineData("sub-01/meg/sub-01_meg.fif|sub-01/meg/sub-01_headshape.txt|sub-01/meg/sub-01_meg.ds/a.acq")]
    [InlineData("sub-01/eeg/sub-01_task-rest_physio.tsv.gz|sub-01/eeg/sub-01_electrodes.tsv|phenotype/iq.tsv")]
    [InlineData("sub-01/beh/sub-01_task-rest_scores.mat|CHANGES.txt")]
    [InlineData("Derivatives/clean/sub-01/eeg/sub-01_task-rest_eeg.set|code/filter.mat|stimuli/tones.mat")]
    [InlineData("sourcedata/sub-01/eeg/sub-01_task-rest_eeg.bdf|sourcedata/ali.gdf")]
    [InlineData("sub-01/eeg/sub-01_task-rest_desc-clean_eeg.edf|ica/sub-02_task-rest_proc-ica_eeg.set")]
    public void Only_the_raw_datasets_eeg_is_read_and_the_rest_is_no_fault(string others)
    {
        var cohort = _cohort.Scan($"{Dataset()}|{others}");
        Assert.Equal((Dataset(), "", 0), (Paths(cohort), LeftOut(cohort), cohort.Warnings.Count));
    }

    [Theory]
    [InlineData("derivatives/clean/")]
    [InlineData("sourcedata/raw/sourcedata/")]
    [InlineData("sourcedata/raw/derivatives/clean/")]
    public void A_study_folder_gives_the_raw_dataset_in_its_sourcedata(string other)
    {
        var cohort = _cohort.Scan($"{Dataset("sourcedata/raw/")}|{Dataset(other)}|sourcedata/recorder/ali.edf");
        Assert.Equal((Dataset("sourcedata/raw/"), ""), (Paths(cohort), LeftOut(cohort)));
    }

    [Fact]
    public void A_dataset_that_calls_itself_a_derivative_is_one_under_any_name()
    {
        _cohort.Write("preprocessed/dataset_description.json", """{ "DatasetType": "derivative" }""");
        var cohort = _cohort.Scan($"{Dataset("rawdata/")}|{Dataset("preprocessed/")}|rawdata/dataset_description.json");
        Assert.Equal(Dataset("rawdata/"), Paths(cohort));
        Assert.Contains("not preprocessed/sub-01", Assert.Single(cohort.Assumptions), StringComparison.Ordinal);
    }

    [Fact]
    public void Derivatives_are_read_with_a_warning_where_nothing_else_is()
    {
        var cohort = _cohort.Scan(Dataset("derivatives/"));
        Assert.Equal("sub-01+ sub-02-", Subjects(cohort));
        Assert.StartsWith("Derivatives", Assert.Single(cohort.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_without_the_suffix_is_named_and_is_a_fault_where_its_subject_has_no_other()
    {
        var cohort = _cohort.Scan($"{Dataset()}|sub-01/eeg/sub-01_eeg_old.edf|sub-03/eeg/sub-03_task-rest.edf");
        Assert.Equal((Dataset(), "sub-03/eeg/sub-03_task-rest.edf"), (Paths(cohort), LeftOut(cohort)));
        Assert.Contains("sub-01_eeg_old.edf", Assert.Single(cohort.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_dataset_of_other_signals_says_that_only_eeg_is_read() =>
        Assert.Contains(
            "only _eeg is read, and not _emg",
            _cohort.Refusal("sub-01/emg/sub-01_emg.edf|sub-02/emg/sub-02_emg.edf"),
            StringComparison.Ordinal
        );
}
