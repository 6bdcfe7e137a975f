using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Akka.TestKit;

namespace AdhdEeg.Seed.Tests.Coordination.Board;

/// <summary>
/// The board and its job actors on a real store. A job takes its turn, and then works until the test ends it.
/// </summary>
public abstract class BoardActorTest : ActorTest
{
    protected static readonly JobRequest Request = new(JobKind.Build) { Dataset = "a" };
    protected static readonly JobRequest SameDataset = Request with { Full = true };
    protected static readonly JobOutcome Built = new(0, "built");

    protected BoardActorTest()
    {
        Working = CreateTestProbe();
        Stored = new StoredJobs(Node.Store);
    }

    /// <summary>The board's parent.</summary>
    protected TestProbe Coordinator { get; private set; } = null!;

    /// <summary>Is told of each job that gets its turn.</summary>
    protected TestProbe Working { get; }

    protected StoredJobs Stored { get; }

    protected IActorRef Board { get; private set; } = ActorRefs.Nobody;

    protected void StartBoard(Node? node = null)
    {
        var services = new JobServices(node ?? Node, Sys, new WorkSender(Sys, ActorRefs.Nobody), ActorRefs.Nobody);
        Coordinator = CreateTestProbe();
        Board = Coordinator.ChildActorOf(Props.Create<JobBoardActor>(services, (RunJob)RunUntilEnded));
    }

    private Task<JobOutcome> RunUntilEnded(JobContext job) => job.Exclusively($"dataset {job.Request.Dataset}", () =>
        {
            var work = new Work(job, new(TaskCreationOptions.RunContinuationsAsynchronously));
            Working.Ref.Tell(work);
            return work.End.Task.WaitAsync(job.Cancellation);
        });

    private protected async Task<Work> NextWork() => await Working.ExpectMsgAsync<Work>();

    protected Task<JobRecord> Submit(JobRequest request) => Record(new SubmitJob(Stored.WriteRequest(request)));

    protected async Task<JobStatus> Status(IJobCommand command)
    {
        Board.Tell(command, TestActor);
        return await ExpectMsgAsync<JobStatus>();
    }

    protected async Task<JobRecord> Record(IJobCommand command) =>
        Node.Store.Read<JobRecord>((await Status(command)).Record);

    protected async Task<string> Refusal(IJobCommand command)
    {
        Board.Tell(command, TestActor);
        return (await ExpectMsgAsync<Fault>()).Cause;
    }

    protected Task Progress(string id, Func<JobProgress, bool> isExpected) =>
        AwaitConditionAsync(async () => isExpected((await Status(new GetJob(id))).Progress!));

    protected async Task<JobRecord> Reaches(string id, JobState state)
    {
        await AwaitConditionAsync(async () => (await Record(new GetJob(id))).State == state);
        return await Record(new GetJob(id));
    }

    /// <summary>A job that has its turn.</summary>
    private protected sealed record Work(JobContext Job, TaskCompletionSource<JobOutcome> End);
}
