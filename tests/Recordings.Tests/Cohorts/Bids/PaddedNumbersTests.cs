using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class PaddedNumbersTests : IDisposable
{
    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData("sub-1", "sub-01")]
    [InlineData("1", "sub-001")]
    [InlineData("sub-01", "sub-1")]
    [InlineData("sub-P1", "sub-P001")]
    public void A_subject_without_its_zeros_is_the_folder_with_a_warning(string written, string folder)
    {
        var cohort = Scan($"{written}\tADHD", $"{folder}/eeg/{folder}_eeg.edf");
        Assert.Equal([folder], cohort.Recordings.Where(IsAdhd).Select(recording => recording.Subject));
        var warning = Assert.Single(cohort.Warnings);
        Assert.StartsWith($"{written} in participants.tsv is taken to be {folder}.", warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sub-1\tADHD\nsub-001\tADHD", "")]
    [InlineData("sub-1\tADHD", "sub-001/eeg/sub-001_eeg.edf")]
    [InlineData("sub-1\tADHD", "sub-1/eeg/sub-1_eeg.edf")]
    [InlineData("sub-1\tADHD", "sub-1/anat/sub-1_T1w.nii")]
    public void It_is_not_where_another_could_be_meant(string rows, string other)
    {
        var cohort = Scan(rows, $"sub-01/eeg/sub-01_eeg.edf|{other}");
        Assert.Contains("sub-01/eeg/sub-01_eeg.edf", cohort.Excluded.Select(each => each.Path));
    }

    [Fact]
    public void Each_dataset_is_judged_by_its_own_folders()
    {
        const string Table = "participant_id\tgroup\nsub-1\tADHD\nsub-2\tcontrol\n";
        _cohort.Write("a/participants.tsv", Table);
        _cohort.Write("b/participants.tsv", Table);
        var cohort = _cohort.Scan("a/sub-01_eeg.edf|a/sub-02_eeg.edf|b/sub-1_eeg.edf|b/sub-2_eeg.edf");
        Assert.Equal("a/sub-01+ a/sub-02- b/sub-1+ b/sub-2-", Subjects(cohort));
    }

    private static bool IsAdhd(CohortRecording recording) => recording.Diagnosis == Diagnosis.Adhd;

    private Cohort Scan(string rows, string files)
    {
        _cohort.Write("participants.tsv", $"participant_id\tgroup\n{rows}\nsub-10\tcontrol\n");
        return _cohort.Scan($"{files}|sub-10/eeg/sub-10_eeg.edf");
    }
}
