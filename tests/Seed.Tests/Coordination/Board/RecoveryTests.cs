using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Akka.Actor;

namespace AdhdEeg.Seed.Tests.Coordination.Board;

/// <summary>One coordinator takes over from another.</summary>
public class RecoveryTests : BoardActorTest
{
    private const string FromALaterVersion = """{ "formatVersion": 999 }""";

    [Fact]
    public async Task A_job_stays_unfinished_when_its_coordinator_stops_and_the_next_one_takes_it_up()
    {
        StartBoard();
        var id = (await Submit(Request)).Id;
        var interrupted = await NextWork();

        await Board.GracefulStop(RemainingOrDefault);
        Assert.True(interrupted.Job.Cancellation.IsCancellationRequested);
        Assert.Equal(JobState.Running, Stored.Find(id)?.State);

        StartBoard();
        (await NextWork()).End.SetResult(Built);
        await Reaches(id, JobState.Done);
    }

    [Fact]
    public async Task A_coordinator_that_has_a_successor_stops_its_jobs_and_records_no_end()
    {
        StartBoard();
        var id = (await Submit(Request)).Id;
        var work = await NextWork();
        Stored.MarkCoordinator(Lease.ClaimTerm(Node.Store));

        var later = await Submit(Request with { Dataset = "b" });

        await AwaitConditionAsync(() => work.Job.Cancellation.IsCancellationRequested);
        await Working.ExpectNoMsgAsync(Moment);
        Assert.Equal(JobState.Running, Stored.Find(id)?.State);
        Assert.Equal(JobState.Queued, Stored.Find(later.Id)?.State);
    }

    [Fact]
    public async Task A_predecessors_job_that_the_store_lists_late_is_taken_up_too()
    {
        StartBoard();
        await Refusal(new CancelJob("none"));
        LeaveUnfinished("late");
        var early = await Refusal(new CancelJob("late"));
        Assert.Equal("late: the coordinator has not taken it over yet. Try again in a moment.", early);

        await SearchUntil(() => Working.HasMessages);

        Assert.Equal("late", (await NextWork()).Job.Id);
    }

    [Fact]
    public async Task A_job_is_taken_up_however_long_the_store_refuses_its_record()
    {
        LeaveUnfinished("job");

        // Each attempt writes under the next lease, and a folder is in the place of every such file.
        var attempts = 3 * RecoveryActor.Searches;
        var blocked = Enumerable.Range(1, attempts).Select(QueuedRecordPath).ToList();
        blocked.ForEach(path => Directory.CreateDirectory(path));
        StartBoard();
        Assert.Contains("the store cannot be used", await Refusal(new CancelJob("job")), StringComparison.Ordinal);

        await SearchUntil(() => Working.HasMessages);

        Assert.Equal("job", (await NextWork()).Job.Id);
        Assert.True(File.Exists(QueuedRecordPath(attempts + 1)));
    }

    [Fact]
    public async Task The_search_ends_by_itself()
    {
        StartBoard();
        await CaughtUp(Board);
        await WatchAsync(await Sys.ActorSelection(Board.Path / "recovery").ResolveOne(RemainingOrDefault));

        await SearchUntil(() => HasMessages);

        await ExpectMsgAsync<Terminated>();
    }

    [Fact]
    public async Task A_dataset_that_cannot_be_read_stops_no_job()
    {
        WriteRaw($"datasets/other/{new Lease(1, 1).Stamp("manifest")}.json", FromALaterVersion);
        LeaveUnfinished("job");

        StartBoard();

        await Coordinator.ExpectMsgAsync<StoreMark>();
        Assert.Equal("job", (await NextWork()).Job.Id);
    }

    [Fact]
    public async Task A_job_record_that_cannot_be_read_is_named_and_the_nodes_are_still_shown_the_store()
    {
        var record = $"jobs/job/{new Lease(1, 1).Stamp("state")}.json";
        WriteRaw(record, FromALaterVersion);

        StartBoard();

        await Coordinator.ExpectMsgAsync<StoreMark>();
        var refusal = await Refusal(new SubmitJob(Stored.WriteRequest(Request)));
        Assert.StartsWith(Node.Store.PathOf(record), refusal, StringComparison.Ordinal);
    }

    private void LeaveUnfinished(string id) =>
        Stored.Write(new JobRecord(id, Request, Local: false, default), new Lease(0, 1));

    private string QueuedRecordPath(int startNumber)
    {
        var start = new BoardJob(Term: 1, startNumber, new JobRecord("job", Request, Local: false, default));
        return Node.Store.PathOf($"jobs/job/{start.LeaseFor(JobState.Queued).Stamp("state")}.json");
    }

    private void WriteRaw(string name, string text)
    {
        var path = Node.Store.PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }

    private Task SearchUntil(Func<bool> isReached)
    {
        bool SearchAgain()
        {
            AdvanceClock(RecoveryActor.BetweenSearches);
            return isReached();
        }

        return AwaitConditionAsync(
            () => Task.FromResult(SearchAgain()),
            RemainingOrDefault,
            TimeSpan.FromMilliseconds(5)
        );
    }
}
