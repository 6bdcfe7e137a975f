using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Evaluation.Tests.Summaries;

public class PairingTests
{
    [Fact]
    public void Children_are_paired_by_their_recordings_whatever_their_names()
    {
        static string Reversed(string subject) => $"s{'5' - subject[1]}";

        var pairing = PairWithChanged(recording => recording with { Subject = Reversed(recording.Subject) });

        Assert.Equal([(0, 5), (1, 4), (2, 3), (3, 2), (4, 1), (5, 0)], pairing.Pairs);
        Assert.False(pairing.ByName);
    }

    [Fact]
    public void A_namesake_with_other_recordings_is_not_paired()
    {
        var pairing = PairWithChanged("s1", recording => recording with { SourceHash = "other" });

        Assert.Equal([0, 2, 3, 4, 5], pairing.Pairs.Select(pair => pair.First));
        Assert.Equal(0, pairing.Unpaired);
    }

    [Fact]
    public void A_child_with_another_class_is_left_out_and_counted()
    {
        var pairing = PairWithChanged("s1", recording => recording with { Diagnosis = Diagnosis.Control });

        Assert.Equal([0, 2, 3, 4, 5], pairing.Pairs.Select(pair => pair.First));
        Assert.Equal(1, pairing.Unpaired);
    }

    [Fact]
    public void Two_children_that_the_other_run_takes_for_one_are_left_out()
    {
        var pairing = PairWithChanged("s2", recording => recording with { Subject = "s1" });

        Assert.Equal([0, 3, 4, 5], pairing.Pairs.Select(pair => pair.First));
        Assert.Equal(2, pairing.Unpaired);
    }

    [Fact]
    public void Names_are_used_only_where_no_recording_is_shared()
    {
        var pairing = PairWithChanged(recording => recording with { SourceHash = $"other {recording.Path}" });

        Assert.True(pairing.ByName);
        Assert.Equal([(0, 0), (1, 1), (2, 2), (3, 3), (4, 4), (5, 5)], pairing.Pairs);
    }

    private static Pairing PairWithChanged(string subject, Func<DatasetRecording, DatasetRecording> change) =>
        PairWithChanged(recording => recording.Subject == subject ? change(recording) : recording);

    /// <summary>Pairs six subjects with themselves after a change to each recording.</summary>
    private static Pairing PairWithChanged(Func<DatasetRecording, DatasetRecording> change)
    {
        var dataset = MadeDatasets.WithHashes(3, 3);
        var changed = dataset.Recordings.Select(change).OrderBy(recording => recording.Subject, StringComparer.Ordinal);

        var first = new Participants(dataset);
        var second = new Participants(dataset with { Recordings = [.. changed] });
        return Pairing.Find(first, first.DatasetSubjects, second, second.DatasetSubjects);
    }
}
