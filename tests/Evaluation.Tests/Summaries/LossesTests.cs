using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Evaluation.Tests.Summaries;

public class LossesTests
{
    /// <summary>The end of the reason as stored datasets have it.</summary>
    private const string StoredRejection = "after 5 were rejected. Raise prepare.reject_microvolts.";

    [Theory]
    [InlineData(Rejection.Advice)]
    [InlineData(StoredRejection)]
    public void Lost_subjects_are_counted_by_class_and_cause_and_apart_from_lost_recordings(string rejection)
    {
        var dataset = MadeDatasets.Of(2, 2) with
        {
            Excluded =
            [
                new Exclusion("a-0", rejection) { Subject = "a", Diagnosis = Diagnosis.Adhd },
                new Exclusion("a-1", rejection) { Subject = "a", Diagnosis = Diagnosis.Adhd },
                new Exclusion("b-0", "it has no label.") { Subject = "b" },
                new Exclusion("s1-1", rejection) { Subject = "s1", Diagnosis = Diagnosis.Adhd },
            ],
        };

        Assert.Equal(
            [
                "2 of 6 subjects were left out (1 ADHD, 1 without a class), "
                    + "1 of them because too many segments were rejected. The scores are of the other 4.",
                "1 further recording was left out.",
            ],
            Losses.Of(dataset)
        );
    }
}
