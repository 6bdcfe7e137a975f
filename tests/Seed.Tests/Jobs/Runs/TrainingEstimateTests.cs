using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Seed.Jobs.Runs;
using AdhdEeg.Seed.Tests.Coordination.Training;

namespace AdhdEeg.Seed.Tests.Jobs.Runs;

public class TrainingEstimateTests
{
    [Fact]
    public void A_long_run_on_the_cpu_points_to_a_gpu() =>
        Assert.Matches("(?s)^Estimate: about .*GPU: adhdeeg doctor", EstimateOn("cpu"));

    [Fact]
    public void On_a_gpu_the_estimate_is_an_upper_bound()
    {
        var estimate = EstimateOn("cuda");

        Assert.Matches("^Estimate: at most about ", estimate);
        Assert.DoesNotMatch("doctor", estimate);
    }

    private static string EstimateOn(string device)
    {
        var setup = new SetupResult(Threads: 1, device, FitSeconds: [3600]);
        var estimate = new TrainingEstimate(RunTrainingTests.MakePlan(), [new Unit(UnitKind.Fold)], setup);
        return string.Join('\n', estimate.Lines(trainers: 1));
    }
}
