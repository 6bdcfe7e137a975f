using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Tests.Coordination.Board;

public class JobBoardTests
{
    private static readonly JobRequest BuildA = new(JobKind.Build) { Cohort = "a" };
    private static readonly JobRequest BuildB = new(JobKind.Build) { Cohort = "b" };
    private static readonly JobBoard Empty = new(Term: 4, IsLocal: false);

    [Fact]
    public void An_equal_request_joins_an_unfinished_job_and_no_other()
    {
        var first = Empty.Submit(BuildA, default);
        var equal = first.Board.Submit(BuildA with { }, default);
        var other = first.Board.Submit(BuildB, default);
        var afterItsEnd = first.Board.End(Ended(first.Job, JobState.Done)).Submit(BuildA, default);

        Assert.Equal(("build-4-1", false), Summary(first));
        Assert.Equal(("build-4-1", true), Summary(equal));
        Assert.Equal(("build-4-2", false), Summary(other));
        Assert.Equal(("build-4-2", false), Summary(afterItsEnd));
        Assert.Empty(Empty.Jobs);
    }

    [Fact]
    public void A_local_command_gets_the_same_id_in_every_term()
    {
        var first = new JobBoard(Term: 1, IsLocal: true).Submit(BuildA, default).Job.Record;
        var later = new JobBoard(Term: 9, IsLocal: true).Submit(BuildA, default).Job.Record;

        Assert.Equal($"local-build-{BuildA.Key[..12]}", first.Id);
        Assert.Equal(first.Id, later.Id);
        Assert.True(first.Local);
    }

    [Fact]
    public void A_retry_keeps_its_id_and_every_record_outranks_those_before()
    {
        var first = Empty.Submit(BuildA, default);
        var failed = Ended(first.Job, JobState.Failed);

        var retry = first.Board.End(failed).Retry(failed.Record);

        Assert.Equal(first.Job.Record, retry.Job.Record);
        Assert.Equal(retry.Job, retry.Board.Find("build-4-1"));
        JobState[] states = [JobState.Queued, JobState.Running, JobState.Failed];
        var leases = states.Select(first.Job.LeaseFor).Concat(states.Select(retry.Job.LeaseFor));
        Assert.Equal([1, 2, 3, 4, 5, 6], leases.Select(lease => lease.Attempt));
    }

    [Theory]
    [InlineData(JobState.Queued, false)]
    [InlineData(JobState.Running, false)]
    [InlineData(JobState.Done, false)]
    [InlineData(JobState.Failed, true)]
    public void Only_a_clusters_failed_or_cancelled_job_can_be_retried(JobState state, bool local)
    {
        var record = new JobRecord("job", BuildA, local, default) { State = state };

        Assert.Throws<InputException>(() => Empty.Retry(record));
    }

    [Fact]
    public void A_retry_that_the_store_refuses_leaves_the_failure_and_one_that_ends_takes_it_away()
    {
        var first = Empty.Submit(BuildA, default);
        var failed = Ended(first.Job, JobState.Failed);
        var retry = first.Board.End(failed).Retry(failed.Record);

        Assert.Equal([failed], retry.Board.Undo(retry.Job).Jobs);
        Assert.Equal([retry.Job], retry.Board.Remove(failed).Jobs);
        Assert.Empty(retry.Board.Remove(retry.Job).Jobs);
    }

    [Fact]
    public void Recovery_starts_a_clusters_unfinished_jobs_oldest_first()
    {
        JobRecord[] stored =
        [
            Stored("newer", minute: 2) with
            {
                State = JobState.Queued,
            },
            Stored("older", minute: 1),
            Stored("done", minute: 0) with
            {
                State = JobState.Done,
            },
            Stored("local", minute: 0) with
            {
                Local = true,
            },
        ];

        var leftOver = Empty.LeftOver(stored);
        var afterTheFirst = Empty.TakeOver(leftOver[0]).Board.LeftOver(stored);

        Assert.Equal(["older", "newer"], leftOver.Select(record => record.Id));
        Assert.Equal(["newer"], afterTheFirst.Select(record => record.Id));
    }

    [Fact]
    public void A_slow_search_does_not_start_a_job_again_that_has_ended_meanwhile()
    {
        JobRecord[] stored = [Stored("job", minute: 0)];
        var board = Empty.TakeOver(stored[0]).Board;

        Assert.Empty(board.Remove(board.Jobs[0]).LeftOver(stored));
        Assert.Single(board.Undo(board.Jobs[0]).LeftOver(stored));
    }

    [Fact]
    public void Jobs_take_turns_at_a_resource_in_the_order_that_they_asked()
    {
        var turns = new Turns().Join(3, "dataset a").Join(1, "dataset a").Join(2, "dataset a").Join(4, "dataset b");

        Assert.Equal(3, turns.HolderOf("dataset a"));
        Assert.Equal(4, turns.HolderOf("dataset b"));
        Assert.Equal(1, turns.Leave(3).HolderOf("dataset a"));
        Assert.Equal(2, turns.Leave(1).Leave(3).HolderOf("dataset a"));
        Assert.Null(turns.Leave(4).HolderOf("dataset b"));
    }

    private static (string Id, bool Joined) Summary(Admission admission) => (admission.Job.Record.Id, admission.Joined);

    private static BoardJob Ended(BoardJob job, JobState state)
    {
        var outcome = new JobOutcome(0, "");
        return job with
        {
            Record = job.Record with { State = state, Ended = DateTimeOffset.UnixEpoch, Outcome = outcome },
        };
    }

    private static JobRecord Stored(string id, int minute) =>
        new(id, BuildA with { Dataset = id }, Local: false, DateTimeOffset.UnixEpoch.AddMinutes(minute))
        {
            State = JobState.Running,
        };
}
