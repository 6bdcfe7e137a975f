using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Tests;

public class NamingTests
{
    private static readonly DatasetRecording[] Recordings =
    [
        Recording("ada", hash: "cc0011"),
        Recording("ben", hash: "bb0022"),
        Recording("cem", hash: "dd0033"),
        Recording("cem", hash: "aa0044"),
    ];

    private readonly Naming _anonymous = new(anonymise: true, DatasetOf(Recordings));

    [Fact]
    public void Subjects_are_numbered_by_their_lowest_hash_and_not_by_name() =>
        Assert.Equal(["S003", "S002", "S001"], new[] { "ada", "ben", "cem" }.Select(_anonymous.Subject));

    [Fact]
    public void A_test_cohort_leaves_the_datasets_numbers_as_they_are()
    {
        var testCohort = DatasetOf(Recording("dan", hash: "000000"));
        var names = new Naming(anonymise: true, new Participants(DatasetOf(Recordings), testCohort));

        Assert.Equal(["S001", "S004"], new[] { "cem", "dan" }.Select(names.Subject));
    }

    [Fact]
    public void One_subject_s_recordings_stay_apart() =>
        Assert.Equal(["S001-dd00", "S001-aa00"], Recordings[2..].Select(_anonymous.Recording));

    [Theory]
    [InlineData("ada.eeg is truncated. Copy it again.", "truncated")]
    [InlineData("it is a copy of ada.edf.", "not usable")]
    public void An_exclusion_keeps_only_its_class_and_a_known_phrase(string reason, string shown)
    {
        var exclusion = new Exclusion("ada.vhdr", reason) { Subject = "ada", Diagnosis = Diagnosis.Control };
        var expected = new Exclusion("recording 3", shown) { Diagnosis = Diagnosis.Control };
        Assert.Equal(expected, _anonymous.Exclusion(exclusion, index: 2));
    }

    [Fact]
    public void A_study_hides_the_paths_that_it_has()
    {
        var plain = new Study();
        var withPaths = plain with
        {
            Cohort = plain.Cohort with { Labels = "/home/ada/labels.csv", Exclude = ["ada"] },
            Model = plain.Model with { Weights = "/home/ada/weights" },
            Evaluate = plain.Evaluate with { TestCohort = "/home/ada/other" },
        };

        var hidden = _anonymous.Study(withPaths);
        Assert.Equal("(a file)", hidden.Cohort.Labels);
        Assert.Equal("(a file)", hidden.Model.Weights);
        Assert.Equal("(a file)", hidden.Evaluate.TestCohort);
        Assert.Equal(["(a subject)"], hidden.Cohort.Exclude);
        Assert.True(StudyJson.Same(plain, _anonymous.Study(plain)));
    }

    private static Dataset DatasetOf(params DatasetRecording[] recordings) =>
        new("set", Version: 1, Created: default, "cohort", new Study(), Preparation: null!, recordings);

    private static DatasetRecording Recording(string subject, string hash) =>
        new(
            $"{subject}.edf",
            subject,
            Diagnosis.Adhd,
            new Dictionary<string, string>(),
            hash,
            new RecordingSurvey("EDF", 128, 60, []),
            new PreparedRecording(new PreparationSummary(128, 4), new ArraySet("", [])),
            new Dictionary<string, ArraySet>()
        );
}
