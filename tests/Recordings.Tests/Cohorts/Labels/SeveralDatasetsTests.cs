using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class SeveralDatasetsTests : IDisposable
{
    private const string FirstHasAdhd = "participant_id\tgroup\nsub-01\tADHD\nsub-02\tcontrol\n";
    private const string SecondHasAdhd = "participant_id\tgroup\nsub-01\tcontrol\nsub-02\tADHD\n";

    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    private static string Bids(params string[] datasets) =>
        string.Join(
            '|',
            datasets.Select(dataset => $"{dataset}/sub-01/eeg/sub-01_eeg.edf|{dataset}/sub-02/eeg/sub-02_eeg.edf")
        );

    [Fact]
    public void The_nearest_table_labels_a_file_and_its_dataset_qualifies_the_subject()
    {
        _cohort.Write("a/participants.tsv", FirstHasAdhd);
        _cohort.Write("b/participants.tsv", SecondHasAdhd);
        var cohort = _cohort.Scan(Bids("a", "b"));
        Assert.Equal("a/sub-01+ a/sub-02- b/sub-01- b/sub-02+", Subjects(cohort));
        Assert.Equal(["a", "a", "b", "b"], cohort.Recordings.Select(recording => recording.Columns["dataset"]));
    }

    [Fact]
    public void So_do_tables_that_the_study_names()
    {
        _cohort.Write("a/labels.csv", "id,group\n1,ADHD\n2,HC");
        _cohort.Write("b/labels.csv", "id,group\n1,HC\n2,ADHD");
        Assert.Equal(
            "a/1+ a/2- b/1- b/2+",
            Subjects(_cohort.Scan("a/1.edf|a/2.edf|b/1.edf|b/2.edf", new CohortSettings { Labels = "labels.csv" }))
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData("a/participants.tsv")]
    public void A_dataset_without_a_table_does_not_get_its_neighbours(string? named)
    {
        _cohort.Write("a/participants.tsv", FirstHasAdhd);
        var cohort = _cohort.Scan(Bids("a", "b"), new CohortSettings { Labels = named });
        Assert.Equal(("sub-01+ sub-02-", Bids("b")), (Subjects(cohort), LeftOut(cohort)));
    }

    [Fact]
    public void One_table_above_both_makes_them_the_same_children()
    {
        _cohort.Write("participants.tsv", FirstHasAdhd);
        _cohort.Write("a/participants.tsv", "participant_id\tage\nsub-01\t8\nsub-02\t9\n");
        var cohort = _cohort.Scan(Bids("a", "b"));
        Assert.Equal("sub-01+ sub-01+ sub-02- sub-02-", Subjects(cohort));
        Assert.Contains("under both a and b", Assert.Single(cohort.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Tables_that_agree_on_every_name_get_a_warning()
    {
        _cohort.Write("a/participants.tsv", FirstHasAdhd);
        _cohort.Write("b/participants.tsv", FirstHasAdhd);
        Assert.Contains(
            "say the same of every name",
            Assert.Single(_cohort.Scan(Bids("a", "b")).Warnings),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("sourcedata/raw", "derivatives/clean", "sub-01+ sub-02-")]
    [InlineData("baseline", "followup", "sub-01+ sub-01+ sub-02- sub-02-")]
    [InlineData("derivatives/ica", "derivatives/clean", "sub-01+ sub-01+ sub-02- sub-02-")]
    public void Other_forms_of_one_studys_recordings_are_not_further_children(
        string first,
        string second,
        string expected
    )
    {
        _cohort.Write($"{first}/participants.tsv", FirstHasAdhd);
        _cohort.Write($"{second}/participants.tsv", FirstHasAdhd);
        Assert.Equal(expected, Subjects(_cohort.Scan(Bids(first, second))));
    }

    [Fact]
    public void Two_tables_that_are_above_nothing_are_asked_about()
    {
        _cohort.Write("v1/labels.csv", "id,group\n1,ADHD\n2,HC");
        _cohort.Write("v2/labels.csv", "id,group\n1,HC\n2,ADHD");
        Assert.Contains(
            "v2/labels.csv could be",
            _cohort.Refusal("1.edf|2.edf", new CohortSettings { Labels = "labels.csv" }),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(
        "siteA/ADHD/1.edf|siteA/Control/2.edf|siteB/ADHD/2.edf|siteB/ADHD/1.edf",
        "siteA/1+ siteA/2- siteB/1+ siteB/2+"
    )]
    [InlineData("siteA/ADHD/1.edf|siteB/Control/2.edf", "1+ 2-")]
    [InlineData("visit1/ADHD/1.edf|visit2/ADHD/1.edf|visit1/Control/2.edf", "1+ 1+ 2-")]
    public void Sites_with_class_folders_number_their_own_children(string files, string expected) =>
        Assert.Equal(expected, Subjects(_cohort.Scan(files)));
}
