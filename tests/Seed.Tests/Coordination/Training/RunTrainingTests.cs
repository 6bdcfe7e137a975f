using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Messages;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Coordination.Training;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using Akka.Actor;
using Akka.TestKit;

namespace AdhdEeg.Seed.Tests.Coordination.Training;

/// <summary>A job's units on their way through the real roster. The test actor stands in for a trainer.</summary>
public sealed class RunTrainingTests : ActorTest
{
    private static readonly TrainerReport Idle = new(Assignment: null, Busy: false, Fraction: 0, Fault: null);
    private static readonly Unit Fold = new(UnitKind.Fold);
    private static readonly Unit Final = new(UnitKind.Final);

    private readonly RunPlan _plan = MakePlan();
    private readonly TestProbe _job;
    private readonly IActorRef _roster;

    public RunTrainingTests()
    {
        _job = CreateTestProbe();
        _roster = Sys.ActorOf(Props.Create<TrainerRosterActor>(Node));
    }

    [Fact]
    public async Task The_job_sees_each_units_progress_weighed_by_its_time()
    {
        using var units = StartTraining();
        units.UseTimings(new SetupResult(Threads: 1, "cpu", FitSeconds: [10]));
        var training = units.Train(Fold, CancellationToken.None);
        var assignment = await TakeUnit();

        // The fold takes 10 seconds, and the final model 13.
        _roster.Tell(new TrainerReport(assignment, Busy: true, 0.5, null, "epoch 2 of 4"), TestActor);
        var halfway = new StageAdvanced($"{_plan.Describe(Fold)}, epoch 2 of 4", 5.0 / 23);
        await _job.FishForMessageAsync(halfway.Equals);

        _roster.Tell(Idle with { Assignment = assignment }, TestActor);
        await _job.ExpectMsgAsync(new StageAdvanced("", 10.0 / 23));
        Assert.Equal(Fold.Id, (await training).Unit);
    }

    [Fact]
    public async Task A_unit_that_fails_for_good_is_thrown_to_the_job()
    {
        using var units = StartTraining();
        var training = units.Train(Fold, CancellationToken.None);
        var fault = new Fault(FaultKind.Store, "full", "");

        _roster.Tell(Idle with { Assignment = await TakeUnit(), Fault = fault }, TestActor);

        Assert.Equal(fault, (await Assert.ThrowsAsync<FaultException>(() => training)).Fault);
    }

    [Fact]
    public async Task A_job_that_stops_has_its_trainer_drop_the_unit()
    {
        var units = StartTraining();
        _ = units.Train(Fold, CancellationToken.None);
        var assignment = await TakeUnit();
        await _job.ExpectMsgAsync<StageAdvanced>();
        var training = await _job.WatchAsync(_job.LastSender);

        units.Dispose();

        await _job.ExpectTerminatedAsync(training);
        _roster.Tell(Idle with { Assignment = assignment, Busy = true }, TestActor);
        await ExpectMsgAsync(new DropAssignment(assignment));
    }

    [Fact]
    public async Task The_unit_of_a_node_that_is_lost_goes_out_again_and_counts_as_a_retry()
    {
        using var units = StartTraining();
        _ = units.Train(Fold, CancellationToken.None);
        var first = await TakeUnit();

        _roster.Tell(new NodeLost(new Address("akka.tcp", "adhdeeg", "another", 1)));
        Assert.Equal(first, await TakeUnit());
        _roster.Tell(new NodeLost(TestActor.Path.Address));

        Assert.Equal(first with { Attempt = first.Attempt + 1 }, await TakeUnit());
        Assert.Equal(1, Node.Metrics.Retries.Value);
    }

    internal static RunPlan MakePlan()
    {
        var study = new Study();
        var recordings = Enumerable.Range(0, 20).Select(MakeRecording).ToList();
        var dataset = new Dataset("made", 1, default, "", study, new Preparation(128, null, ["Fz"]), recordings);
        return new RunPlan(RunPlan.Define(study, dataset, testCohort: null, program: "", now: default));
    }

    private static DatasetRecording MakeRecording(int subject) =>
        new(
            $"s{subject}.edf",
            $"s{subject}",
            subject % 2 == 0 ? Diagnosis.Adhd : Diagnosis.Control,
            new Dictionary<string, string>(),
            "",
            new RecordingSurvey("EDF", 128, 60, []),
            new PreparedRecording(new PreparationSummary(128, 4), new ArraySet("", [])),
            new Dictionary<string, ArraySet>()
        );

    private UnitSender StartTraining()
    {
        var order = new TrainingOrder("run", new Lease(1, 1), _job, _roster);
        return new UnitSender(Sys, order, new TrainingProgress(_plan, [Fold, Final]));
    }

    private async Task<Assignment> TakeUnit()
    {
        _roster.Tell(Idle, TestActor);
        return await ExpectMsgAsync<Assignment>();
    }
}
