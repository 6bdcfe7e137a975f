using System.Collections.Concurrent;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.TestKit;

namespace AdhdEeg.Clustering.Tests.Delivery;

public class WorkEntityTests : ActorTest
{
    private static readonly SurveyRecording Work = new("plan", 0, Slot: 0);

    private readonly TaskCompletionSource<RecordingSurveyed> _result = new();

    /// <summary>One token for each time that the entity has started its work.</summary>
    private readonly ConcurrentQueue<CancellationToken> _starts = [];
    private readonly TestProbe _shard;
    private readonly IActorRef _entity;

    public WorkEntityTests()
    {
        _shard = CreateTestProbe();
        _entity = _shard.ChildActorOf(Props.Create(() => new Entity(_starts, _result.Task)));
    }

    [Fact]
    public async Task Resends_do_not_repeat_the_work_and_the_last_to_ask_gets_the_answer()
    {
        var earlier = CreateTestProbe();
        _entity.Tell(Work, earlier);
        _entity.Tell(Work, TestActor);
        await CaughtUp(_entity);

        _result.SetResult(new RecordingSurveyed("hash"));

        await ExpectMsgAsync(new RecordingSurveyed("hash"));
        await _shard.ExpectMsgAsync<Passivate>();
        await earlier.ExpectNoMsgAsync(Moment);
        Assert.Single(_starts);
    }

    [Fact]
    public async Task A_failure_is_answered_as_a_fault_of_its_kind()
    {
        _entity.Tell(Work, TestActor);

        _result.SetException(new InputException("s1.edf", "it is damaged."));

        var fault = await ExpectMsgAsync<Fault>();
        Assert.Equal((FaultKind.Input, "s1.edf: it is damaged."), (fault.Kind, fault.Cause));
    }

    [Fact]
    public async Task Work_goes_on_while_it_is_asked_for_and_stops_without_an_answer_when_it_is_not()
    {
        var mostOfTheTimeout = WorkEntity.IdleTimeout * 0.75;
        for (var resend = 0; resend < 3; resend++)
        {
            _entity.Tell(Work, TestActor);
            await CaughtUp(_entity);
            AdvanceClock(mostOfTheTimeout);
        }

        await _shard.ExpectNoMsgAsync(Moment);

        AdvanceClock(mostOfTheTimeout);
        var passivate = await _shard.ExpectMsgAsync<Passivate>();
        await WatchAsync(_entity);
        _entity.Tell(passivate.StopMessage);
        await ExpectTerminatedAsync(_entity);
        Assert.True(Assert.Single(_starts).IsCancellationRequested);

        _result.SetCanceled();
        await ExpectNoMsgAsync(Moment);
    }

    [Fact]
    public async Task Only_the_last_to_ask_can_withdraw_the_work()
    {
        var earlier = CreateTestProbe();
        _entity.Tell(Work, earlier);
        _entity.Tell(Work, TestActor);

        _entity.Tell(new WithdrawWork("entity"), earlier);
        await _shard.ExpectNoMsgAsync(Moment);

        _entity.Tell(new WithdrawWork("entity"), TestActor);
        await _shard.ExpectMsgAsync<Passivate>();
    }

    private sealed class Entity : WorkEntity
    {
        public Entity(ConcurrentQueue<CancellationToken> starts, Task<RecordingSurveyed> result)
        {
            ReceiveWork<SurveyRecording, RecordingSurveyed>(
                (_, cancellation) =>
                {
                    starts.Enqueue(cancellation);
                    return result;
                }
            );
        }
    }
}
