using System.Collections.Concurrent;
using AdhdEeg.Messages;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using Akka.Actor;

namespace AdhdEeg.TrainerNode.Tests;

/// <summary>The test actor stands in for the coordinator, and a unit runs until the test ends it.</summary>
public class TrainerActorTests : ActorTest
{
    private static readonly Assignment First = new("run", "fold0", Term: 1, Attempt: 1);
    private static readonly Assignment Second = new("run", "fold1", Term: 1, Attempt: 2);

    private readonly ConcurrentQueue<Assignment> _begun = [];
    private readonly TaskCompletionSource _unitEnd = new();
    private readonly UnitWorker _worker;
    private readonly IActorRef _trainer;

    public TrainerActorTests()
    {
        Node.Coordinator = TestActor;
        _worker = new UnitWorker(Node, RunUnit);
        _trainer = Sys.ActorOf(Props.Create<TrainerActor>(Node, _worker, default(Seat)));
    }

    [Fact]
    public async Task It_reports_its_progress_and_then_at_once_its_end()
    {
        await Assign(First);
        Assert.Equal(new TrainerReport(First, Busy: true, 0.25, null, "epoch 1 of 4, loss 0.500"), await NextReport());

        _unitEnd.SetResult();

        var end = await ExpectMsgAsync<TrainerReport>();
        Assert.Equal((First, false, null), (end.Assignment, end.Busy, end.Fault));
        Assert.Equal(1, Node.Metrics.Units.Value);
    }

    [Fact]
    public async Task It_takes_no_unit_twice_and_no_second_one_while_it_is_busy()
    {
        await Assign(First);
        _trainer.Tell(Second);
        Assert.Equal(First, (await NextReport()).Assignment);
        _unitEnd.SetResult();
        await ExpectMsgAsync<TrainerReport>(report => !report.Busy);

        _trainer.Tell(First);
        _trainer.Tell(Second);

        await ExpectMsgAsync<TrainerReport>(report => report.Assignment == Second && !report.Busy);
        Assert.Equal([First, Second], _begun);
    }

    [Fact]
    public async Task It_drops_only_the_unit_that_it_is_told_to()
    {
        await Assign(First);
        _trainer.Tell(new DropAssignment(First with { Attempt = 9 }));
        Assert.True((await NextReport()).Busy);
        await ExpectNoMsgAsync(Moment);

        _trainer.Tell(new DropAssignment(First));

        await ExpectMsgAsync<TrainerReport>(report => !report.Busy);
        Assert.Equal(0, Node.Metrics.Units.Value);
    }

    [Fact]
    public async Task A_failure_is_reported_with_its_kind()
    {
        await Assign(First);

        _unitEnd.SetException(new StudyException("model.channels: there is no such electrode."));

        Assert.Equal(FaultKind.Settings, (await ExpectMsgAsync<TrainerReport>()).Fault?.Kind);
    }

    [Fact]
    public async Task A_node_that_is_stopping_ends_its_unit_and_reports_no_failure()
    {
        await Assign(First);

        await Node.StopWork();

        Assert.NotNull(await _worker.Running);
        AdvanceClock(TimeSpan.FromSeconds(1));
        await ExpectNoMsgAsync(Moment);
    }

    private void RunUnit(Assignment assignment, Action<UnitProgress> show, CancellationToken cancellation)
    {
        show(new UnitProgress(0.25, Loss: 0.5, "epoch 1 of 4"));
        _begun.Enqueue(assignment);
        _unitEnd.Task.Wait(cancellation);
    }

    /// <summary>Answers the trainer's first report, which asks for work, and waits until the unit has begun.</summary>
    private async Task Assign(Assignment assignment)
    {
        await ExpectMsgAsync(new TrainerReport(Assignment: null, Busy: false, 0, null));
        LastSender.Tell(assignment);
        await AwaitConditionAsync(() => !_begun.IsEmpty);
    }

    private async Task<TrainerReport> NextReport()
    {
        await CaughtUp(_trainer);
        AdvanceClock(TimeSpan.FromSeconds(1));
        return await ExpectMsgAsync<TrainerReport>();
    }
}
