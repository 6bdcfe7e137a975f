using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Seed.Tests.Coordination.Board;

/// <summary>The life of a job under one coordinator.</summary>
public class JobBoardActorTests : BoardActorTest
{
    public JobBoardActorTests() => StartBoard();

    [Fact]
    public async Task A_job_is_recorded_before_each_step_and_leaves_the_seeds_memory_when_it_ends()
    {
        var queued = await Submit(Request);
        Assert.Equal(JobState.Queued, queued.State);
        var work = await NextWork();
        Assert.Equal(JobState.Running, Stored.Find(queued.Id)?.State);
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

        var status = await Status(new SubmitJob(Stored.WriteRequest(Request)));

        Assert.True(status.Joined);
        Assert.Equal(first.Id, Node.Store.Read<JobRecord>(status.Record).Id);
        Assert.Single(Stored.All);
    }

    [Fact]
    public async Task Jobs_on_one_dataset_take_turns_under_rising_terms_while_another_goes_ahead()
    {
        await Submit(Request);
        var first = await NextWork();
        var waiting = await Submit(SameDataset);
        await Submit(Request with { Dataset = "b" });
        Assert.Equal("b", (await NextWork()).Job.Request.Dataset);
        await Progress(waiting.Id, progress =>
            progress.Waiting == "waiting for another job on the dataset a: build-1-1"
        );
        Assert.False(Working.HasMessages);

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

        await Working.ExpectNoMsgAsync(Moment);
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

        Board.Tell(new ClusterCapacity(PreprocessCores: 8, Trainers: 0, ["seed:4080"]));

        var status = await Status(new GetJob(id));
        Assert.Equal(expected with { Waiting = null }, status.Progress);
        Assert.Equal(["seed:4080"], status.Endpoints);
        Assert.Equal(36, job.Capacity.RecordingWindow);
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
        await Refusal(new CancelJob("none"));
        File.WriteAllText(Node.Store.PathOf("jobs"), "A file is in the folder's place.");
        var submit = new SubmitJob(Stored.WriteRequest(Request));

        Board.Tell(submit, TestActor);
        Assert.Equal(FaultKind.Store, (await ExpectMsgAsync<Fault>()).Kind);
        await Working.ExpectNoMsgAsync(Moment);

        File.Delete(Node.Store.PathOf("jobs"));
        Assert.False((await Status(submit)).Joined);
        await NextWork();
    }

    [Fact]
    public async Task Commands_about_an_unknown_job_or_a_local_one_are_refused()
    {
        Stored.Write(new JobRecord("local", Request, Local: true, default), new Lease(0, 1));

        Assert.Equal("none: there is no such job. See job list.", await Refusal(new GetJob("none")));
        Assert.Equal("none: there is no such job. See job list.", await Refusal(new RetryJob("none")));
        Assert.Equal("local: it belongs to a local command. Stop that command.", await Refusal(new CancelJob("local")));
    }

    [Fact]
    public async Task A_finished_job_whose_last_record_is_damaged_names_that_file_and_is_not_shown_as_running()
    {
        var job = await Submit(Request);
        var work = await NextWork();
        await Status(new GetJob(job.Id));
        var jobActor = await WatchAsync(LastSender);
        work.End.SetResult(Built);
        await ExpectTerminatedAsync(jobActor);

        var lastRecord = Node.Store.PathOf(Stored.States(job.Id).First());
        File.WriteAllText(lastRecord, "");

        IJobCommand[] commands = [new GetJob(job.Id), new CancelJob(job.Id), new RetryJob(job.Id)];
        foreach (var command in commands)
            Assert.StartsWith($"{lastRecord}: the file is damaged", await Refusal(command), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_local_command_gets_its_own_outcome_while_another_process_runs_the_same_job()
    {
        using var local = new Node(NodeOptions.ForEmbedded(Node.Store.Root), NullLogger.Instance);
        StartBoard(local);
        var queued = await Submit(Request);
        var work = await NextWork();
        var othersLease = new Lease(Lease.ClaimTerm(Node.Store), Attempt: 1);
        Stored.Write(queued with { State = JobState.Running }, othersLease);

        work.End.SetResult(Built);

        await Reaches(queued.Id, JobState.Done);
        await ExpectNoMsgAsync(Moment);
        Assert.Equal("built", (await Record(new GetJob(queued.Id))).Outcome?.Text);
    }
}
