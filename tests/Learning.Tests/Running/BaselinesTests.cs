using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Learning.Tests.Running;

public class BaselinesTests
{
    [Fact]
    public void The_covariance_baseline_reads_stored_features_only_where_they_are_its_own()
    {
        var options = new SyntheticOptions
        {
            SubjectsPerClass = 2,
            Seconds = 10,
            Electrodes = ["O1", "O2", "Pz"],
        };
        using var bench = new Bench(options);

        RunResults SetUp(string setting) =>
            bench.Train(Bench.StudyOf("covariance", "evaluate.folds=2", setting), only: UnitKind.Setup);

        var computed = Probabilities(SetUp("extract.arrays=band-power"));
        Assert.Equal(computed, Probabilities(SetUp("extract.covariance.shrinkage=0.5")));

        // Without the prepared signal, the features can only come from the store.
        var standard = SetUp("model.channels=O1");
        var parts = standard.Plan.Run.Dataset.Recordings.SelectMany(recording => recording.Prepared.Signal.Parts);
        foreach (var part in parts)
            bench.Store.Delete(part.File);
        Assert.Equal(computed, Probabilities(standard));
    }

    private static float[] Probabilities(RunResults results) =>
        new Baselines(results, CancellationToken.None).Run(BaselineNames.Covariance).Repeats[0].Probabilities;
}
