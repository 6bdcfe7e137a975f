using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.Clustering.Tests.Delivery;

/// <summary>The test actor stands in for the shard region.</summary>
public class WorkSenderTests : ActorTest
{
    private static readonly SurveyRecording Work = new("plan", 7, Slot: 0);

    private Task<RecordingSurveyed> Send(CancellationToken cancellation = default) =>
        new WorkSender(Sys, TestActor).Send(Work, cancellation);

    [Fact]
    public async Task Work_is_sent_again_until_it_is_answered()
    {
        var sending = Send();
        await ExpectMsgAsync(Work);
        AdvanceClock(WorkRequestActor.BetweenResends);
        await ExpectMsgAsync(Work);
        AdvanceClock(WorkRequestActor.BetweenResends);
        await ExpectMsgAsync(Work);
        var request = await WatchAsync(LastSender);

        request.Tell(new RecordingSurveyed("hash"));

        Assert.Equal("hash", (await sending).Hash);
        await ExpectTerminatedAsync(request);
    }

    [Fact]
    public async Task Work_that_is_withdrawn_is_called_off_and_not_sent_again()
    {
        using var withdrawal = new CancellationTokenSource();
        var sending = Send(withdrawal.Token);
        await ExpectMsgAsync(Work);
        var request = await WatchAsync(LastSender);

        await withdrawal.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => sending);
        var told = await ExpectMsgAsync<WithdrawWork>();
        Assert.Equal(new Shards(Shards.Count).EntityId(Work), new Shards(Shards.Count).EntityId(told));
        await ExpectTerminatedAsync(request);
        AdvanceClock(WorkRequestActor.BetweenResends);
        await ExpectNoMsgAsync(Moment);
    }

    [Fact]
    public async Task A_fault_is_thrown_to_whoever_asked()
    {
        var sending = Send();
        await ExpectMsgAsync(Work);
        var fault = new Fault(FaultKind.Input, "damaged", "");

        LastSender.Tell(fault);

        Assert.Equal(fault, (await Assert.ThrowsAsync<FaultException>(() => sending)).Fault);
    }

    [Fact]
    public void Each_recording_and_each_part_has_an_entity_of_its_own()
    {
        IWork[] works =
        [
            new PrepareRecording("jobs/a/plan", 1, Window: 4, Slot: 0),
            new PrepareRecording("jobs/a/plan", 11, Window: 4, Slot: 0),
            new PrepareRecording("jobs/b/plan", 1, Window: 4, Slot: 0),
            new ExtractPart("jobs/a/plan", 1, Part: 11, "file", Slot: 0),
            new ExtractPart("jobs/a/plan", 11, Part: 1, "file", Slot: 0),
        ];
        var shards = new Shards(Shards.Count);

        Assert.Equal(works.Length, works.Select(shards.EntityId).Distinct().Count());
        Assert.Equal(
            shards.EntityId(works[0]),
            shards.EntityId(new PrepareRecording("jobs/a/plan", 1, Window: 8, Slot: 0))
        );
    }

    [Theory]
    [InlineData(0, "0")]
    [InlineData(59, "59")]
    [InlineData(Shards.Count + 3, "3")]
    public void The_slot_alone_decides_the_shard(int slot, string shard)
    {
        IWork[] works =
        [
            new SurveyRecording("jobs/a-1/plan", 1, slot),
            new PrepareRecording("jobs/b-2/plan", 22, Window: 4, slot),
            new ExtractPart("jobs/c-3/plan", 333, Part: 4, "file", slot),
        ];
        var shards = new Shards(Shards.Count);

        Assert.All(works, work => Assert.Equal(shard, shards.ShardId(shards.EntityId(work)!)));
    }
}
