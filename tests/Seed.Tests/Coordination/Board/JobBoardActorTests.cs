using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Akka.TestKit;

namespace AdhdEeg.Seed.Tests.Coordination.Board;

/// <summary>
/// The board and its job actors on a real store. A job takes its turn, and then works until the test ends it.
/// </summary>
public class JobBoardActorTests : ActorTest
{
    private static readonly JobRequest Request = new(JobKind.Build) { Dataset = "a" };
    private static readonly JobRequest SameDataset = Request with { Full = true };
    private static readonly JobOutcome Built = new(0, "built");

    private readonly TestProbe _working;
    private readonly StoredJobs _stored;
    private IActorRef _board;

    public JobBoardActorTests()
    {
        _working = CreateTestProbe();
        _stored = new StoredJobs(Node.Store);
        _board = StartBoard();
    }

    [Fact]
    public async Task A_job_is_recorded_before_each_step_and_leaves_the_seeds_memory_when_it_ends()
    {
        var queued = await Submit(Request);
        Assert.Equal(JobState.Queued, queued.State);
        var work = await NextWork();
        Assert.Equal(JobState.Running, _stored.Find(queued.Id)?.State);
        await Status(new GetJob(queued.Id));
        var jobActor = await WatchAsync(LastSender);

        work.End.SetResult(Built);

        await ExpectTerminatedAsync(jobActor);
        var done = await Record(new GetJob(queued.Id));
        Assert.Equal((JobState.Done, "built"), (done.State, done.Outcome?.Text));
    }

    [Fact]
    public async Task An_equal_request_joins_the_job_and_starts_no_work()
    {
        var first = await Submit(Request);
        await NextWork();

        var status = await Status(new SubmitJob(_stored.WriteRequest(Request)));

        Assert.True(status.Joined);
        Assert.Equal(first.Id, Node.Store.Read<JobRecord>(status.Record).Id);
        Assert.Single(_stored.All);
    }

    [Fact]
    public async Task Jobs_on_one_dataset_take_turns_under_rising_terms_while_another_goes_ahead()
    {
        await Submit(Request);
        var first = await NextWork();
        var waiting = await Submit(SameDataset);
        await Submit(Request with { Dataset = "b" });
        Assert.Equal("b", (await NextWork()).Job.Request.Dataset);
        await Progress(waiting.Id, progress => progress.Waiting == "waiting for another job on the dataset a");
        Assert.False(_working.HasMessages);

        first.End.SetResult(Built);

        var second = await NextWork();
        Assert.Equal(waiting.Id, second.Job.Id);
        Assert.True(second.Job.NextLease().Term > first.Job.NextLease().Term);
    }

    [Fact]
    public async Task Cancelling_a_job_that_waits_does_not_end_anothers_turn()
    {
        await Submit(Request);
        var first = await NextWork();
        var cancelled = await Submit(SameDataset);
        await Progress(cancelled.Id, progress => progress.Waiting is not null);
        var last = await Submit(SameDataset with { Resolve = true });

        await Status(new CancelJob(cancelled.Id));

        await _working.ExpectNoMsgAsync(Moment);
        first.End.SetResult(Built);
        Assert.Equal(last.Id, (await NextWork()).Job.Id);
    }

    [Fact]
    public async Task A_cancelled_job_stops_and_can_be_retried_under_its_id()
    {
        var id = (await Submit(Request)).Id;
        var work = await NextWork();

        Assert.Equal(JobState.Cancelled, (await Record(new CancelJob(id))).State);
        Assert.True(work.Job.Cancellation.IsCancellationRequested);
        Assert.Equal($"{id}: it has already ended as cancelled.", await Refusal(new CancelJob(id)));

        Assert.Equal(JobState.Queued, (await Record(new RetryJob(id))).State);
        (await NextWork()).End.SetResult(Built);
        await Reaches(id, JobState.Done);
    }

    [Fact]
    public async Task Work_that_throws_fails_its_job_with_the_cause_and_its_exit_code()
    {
        var id = (await Submit(Request)).Id;

        (await NextWork()).End.SetException(new InputException("cohort", "it is empty."));

        var outcome = (await Reaches(id, JobState.Failed)).Outcome;
        Assert.Equal((2, "cohort: it is empty."), (outcome?.ExitCode, outcome?.Error));
    }

    [Fact]
    public async Task Progress_and_the_window_follow_the_cluster()
    {
        var id = (await Submit(Request)).Id;
        var job = (await NextWork()).Job;
        job.Say("a line");
        job.Enter("extracting", Roles.Preprocess);
        job.Advance(1, 4, "recordings");
        var waiting = "waiting for a preprocess node: the cluster has none";
        var expected = new JobProgress("extracting", "1 of 4 recordings", 0.25, waiting, "a line");
        Assert.Equal(expected, (await Status(new GetJob(id))).Progress);
        Assert.Equal(4, job.Capacity.RecordingWindow);

        _board.Tell(new ClusterCapacity(PreprocessCores: 8, Trainers: 0, ["seed:4080"]));

        var status = await Status(new GetJob(id));
        Assert.Equal(expected with { Waiting = null }, status.Progress);
        Assert.Equal(["seed:4080"], status.Endpoints);
        Assert.Equal(36, job.Capacity.RecordingWindow);
    }

    [Fact]
    public async Task A_job_stays_unfinished_when_its_coordinator_stops_and_the_next_one_takes_it_up()
    {
        var id = (await Submit(Request)).Id;
        var interrupted = await NextWork();

        await _board.GracefulStop(RemainingOrDefault);
        Assert.True(interrupted.Job.Cancellation.IsCancellationRequested);
        Assert.Equal(JobState.Running, _stored.Find(id)?.State);

        _board = StartBoard();
        (await NextWork()).End.SetResult(Built);
        await Reaches(id, JobState.Done);
    }

    [Fact]
    public async Task A_predecessors_job_that_the_store_lists_late_is_taken_up_too()
    {
        await CaughtUp(_board);
        _stored.Write(new JobRecord("late", Request, Local: false, default), new Lease(0, 1));

        AdvanceClock(JobBoardActor.BetweenSearches);

        Assert.Equal("late", (await NextWork()).Job.Id);
    }

    [Fact]
    public async Task A_coordinator_that_has_a_successor_stops_its_jobs_and_records_no_end()
    {
        var id = (await Submit(Request)).Id;
        var work = await NextWork();
        _stored.MarkCoordinator(Lease.ClaimTerm(Node.Store));

        var later = await Submit(Request with { Dataset = "b" });

        await AwaitConditionAsync(() => work.Job.Cancellation.IsCancellationRequested);
        await _working.ExpectNoMsgAsync(Moment);
        Assert.Equal(JobState.Running, _stored.Find(id)?.State);
        Assert.Equal(JobState.Queued, _stored.Find(later.Id)?.State);
    }

    [Fact]
    public async Task An_end_that_the_store_refuses_is_a_failure_which_is_recorded_later()
    {
        var id = (await Submit(Request)).Id;
        var work = await NextWork();
        var folder = Node.Store.PathOf($"jobs/{id}");
        Directory.Move(folder, DataPath("aside"));
        File.WriteAllText(folder, "A file is in the folder's place.");

        work.End.SetResult(Built);

        await AwaitAssertAsync(async () =>
            Assert.Equal(FaultKind.Store, (await Status(new GetJob(id))).Unrecorded?.Kind)
        );
        File.Delete(folder);
        Directory.Move(DataPath("aside"), folder);
        AdvanceClock(JobActor.BetweenWrites);
        await Reaches(id, JobState.Failed);
    }

    [Fact]
    public async Task A_job_that_the_store_cannot_record_does_not_start_and_is_not_joined_later()
    {
        await CaughtUp(_board);
        File.WriteAllText(Node.Store.PathOf("jobs"), "A file is in the folder's place.");
        var submit = new SubmitJob(_stored.WriteRequest(Request));

        _board.Tell(submit, TestActor);
        Assert.Equal(FaultKind.Store, (await ExpectMsgAsync<Fault>()).Kind);
        await _working.ExpectNoMsgAsync(Moment);

        File.Delete(Node.Store.PathOf("jobs"));
        Assert.False((await Status(submit)).Joined);
        await NextWork();
    }

    [Fact]
    public async Task Commands_about_an_unknown_job_or_a_local_one_are_refused()
    {
        _stored.Write(new JobRecord("local", Request, Local: true, default), new Lease(0, 1));

        Assert.Equal("none: there is no such job. See job list.", await Refusal(new GetJob("none")));
        Assert.Equal("none: there is no such job. See job list.", await Refusal(new RetryJob("none")));
        Assert.Equal("local: it belongs to a local command. Stop that command.", await Refusal(new CancelJob("local")));
    }

    private IActorRef StartBoard()
    {
        var services = new JobServices(Node, Sys, new WorkSender(Sys, ActorRefs.Nobody), ActorRefs.Nobody);
        return CreateTestProbe().ChildActorOf(Props.Create<JobBoardActor>(services, (RunJob)RunUntilEnded));
    }

    private Task<JobOutcome> RunUntilEnded(JobContext job) => job.Exclusively($"dataset {job.Request.Dataset}", () =>
        {
            var work = new Work(job, new(TaskCreationOptions.RunContinuationsAsynchronously));
            _working.Ref.Tell(work);
            return work.End.Task.WaitAsync(job.Cancellation);
        });

    private async Task<Work> NextWork() => await _working.ExpectMsgAsync<Work>();

    private Task<JobRecord> Submit(JobRequest request) => Record(new SubmitJob(_stored.WriteRequest(request)));

    private async Task<JobStatus> Status(IJobCommand command)
    {
        _board.Tell(command, TestActor);
        return await ExpectMsgAsync<JobStatus>();
    }

    private async Task<JobRecord> Record(IJobCommand command) =>
        Node.Store.Read<JobRecord>((await Status(command)).Record);

    private async Task<string> Refusal(IJobCommand command)
    {
        _board.Tell(command, TestActor);
        return (await ExpectMsgAsync<Fault>()).Cause;
    }

    private Task Progress(string id, Func<JobProgress, bool> isExpected) =>
        AwaitConditionAsync(async () => isExpected((await Status(new GetJob(id))).Progress!));

    private async Task<JobRecord> Reaches(string id, JobState state)
    {
        await AwaitConditionAsync(async () => (await Record(new GetJob(id))).State == state);
        return await Record(new GetJob(id));
    }

    /// <summary>A job that has its turn.</summary>
    private sealed record Work(JobContext Job, TaskCompletionSource<JobOutcome> End);
}
