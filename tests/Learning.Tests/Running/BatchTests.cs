using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Evaluation.Verdicts;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Learning.Tests.Running;

/// <summary>Whole runs on generated recordings from four batches, each four fifths one class.</summary>
public class BatchTests
{
    private static readonly SyntheticOptions Batched = new()
    {
        SubjectsPerClass = 30,
        Seconds = 10,
        Electrodes = ["F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2"],
        Batches = 4,
        BatchStrength = 3,
        Difference = PlantedDifference.None,
    };

    [Theory]
    [InlineData(PlantedDifference.None, VerdictKind.DoesNotCarryOver)]
    [InlineData(PlantedDifference.Rhythm, VerdictKind.CarriesOver)]
    public void The_verdict_tells_a_score_by_batch_from_a_true_one(PlantedDifference difference, VerdictKind kind)
    {
        using var bench = new Bench(Batched with { Difference = difference });
        var study = Bench.StudyOf("covariance");

        var summary = new RunSummary(bench.Train(study with { Evaluate = study.Evaluate with { Baselines = true } }));

        Assert.Equal([15, 15, 15, 15], summary.Batches!.Groups.Select(batch => batch.Subjects.Count));
        Assert.Equal(kind, summary.Verdict.Kind);
        Assert.Equal(Protocols.AcrossBatches, summary.Headline.Protocol);
        Assert.Contains("batch", summary.AgainstConfounds!.Inputs);
        Assert.Equal(kind == VerdictKind.CarriesOver, summary.AgainstConfounds.Beats);
        Assert.Equal(["theta-beta", "confounds"], summary.OtherBaselines.Select(baseline => baseline.Name));
    }

    [Fact]
    public void Cleaning_and_a_choice_of_electrodes_do_not_change_what_the_search_sees()
    {
        using var bench = new Bench(Batched with { SubjectsPerClass = 10 });
        double? DriftOf(params string[] settings) =>
            bench.Train(Bench.StudyOf("covariance", settings), only: UnitKind.Audit).Audit!.Batches.Z;

        var cleaned = DriftOf("prepare.reference=average", "prepare.normalise=channel", "prepare.electrodes=F3,F4,O1");

        Assert.InRange(cleaned!.Value, -20, -3);
        Assert.Equal(DriftOf(), cleaned);
    }
}
