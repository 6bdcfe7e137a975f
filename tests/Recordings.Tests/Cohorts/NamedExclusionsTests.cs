using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class NamedExclusionsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <summary>The table gives s003 no class, and lacks s004.</summary>
    public NamedExclusionsTests()
    {
        SyntheticCohort.Write(
            _folder.Path,
            new()
            {
                SubjectsPerClass = 3,
                Seconds = 1,
                Electrodes = ["Fz"],
            }
        );
        File.WriteAllText(_folder["labels.csv"], "id,group\ns001,ADHD\ns002,ADHD\ns003,\ns005,control\ns006,control\n");
    }

    [Fact]
    public void Named_subjects_are_left_out_without_a_fault_whether_they_have_a_class_or_not()
    {
        var settings = new CohortSettings { Labels = "labels.csv", Exclude = ["S001", "s003", "s004"] };

        var cohort = CohortScanner.Scan(_folder.Path, settings, DataRoots.Anywhere);

        NamedExclusions.RequireKnown(cohort, settings);
        Assert.Equal(["s002", "s005", "s006"], cohort.Recordings.Select(recording => recording.Subject));
        Assert.Empty(cohort.Excluded);
        Assert.Equal(3, cohort.ExcludedOnPurpose.Count);
    }

    [Fact]
    public void A_name_that_leaves_nobody_out_is_refused()
    {
        var settings = new CohortSettings { Labels = "labels.csv", Exclude = ["s001", "s05"] };
        var cohort = CohortScanner.Scan(_folder.Path, settings, DataRoots.Anywhere);

        var error = Assert.Throws<InputException>(() => NamedExclusions.RequireKnown(cohort, settings));

        Assert.Equal("cohort.exclude: the cohort has no subject s05. Did you mean s005?", error.Message);
    }

    public void Dispose() => _folder.Dispose();
}
