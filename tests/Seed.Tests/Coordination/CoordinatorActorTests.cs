using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Akka.Cluster;
using Akka.TestKit;

namespace AdhdEeg.Seed.Tests.Coordination;

/// <summary>
/// The coordinator with its real jobs, in a cluster of one node. A probe stands in for the subject actors.
/// </summary>
public class CoordinatorActorTests : ActorTest
{
    private const string OneNode = """
        akka.actor.provider = cluster
        akka.remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0 }
        akka.cluster { roles = [seed, preprocess], periodic-tasks-initial-delay = 0ms, leader-actions-interval = 50ms }
        akka.coordinated-shutdown.run-by-actor-system-terminate = off
        """;

    private readonly Cluster _cluster;
    private readonly TestProbe _subjects;
    private readonly IActorRef _coordinator;

    public CoordinatorActorTests()
        : base(OneNode)
    {
        _cluster = Cluster.Get(Sys);
        _subjects = CreateTestProbe();
        _coordinator = Sys.ActorOf(Props.Create<CoordinatorActor>(Node, _subjects.Ref));
    }

    [Fact]
    public async Task A_node_that_reports_is_shown_a_file_of_the_coordinators_store()
    {
        await Submit(new JobRequest(JobKind.Verify));

        _coordinator.Tell(new NodeReport("a node", Cores: 1, Endpoint: null), TestActor);

        Assert.True(Node.Store.Exists((await ExpectMsgAsync<StoreMark>()).Name));
    }

    [Fact]
    public async Task A_build_waits_for_a_node_keeps_to_the_window_and_fails_when_the_store_does()
    {
        var cohort = DataPath("cohort");
        SyntheticCohort.Write(cohort, new SyntheticOptions { SubjectsPerClass = 8, Seconds = 1 });
        var id = await Submit(new JobRequest(JobKind.Build) { Cohort = cohort });

        // With no cores the window is 4.
        var asked = new Dictionary<int, IActorRef>();
        await Collect(asked, count: 4);
        Assert.Equal([0, 1, 2, 3], asked.Keys.Order());
        Assert.Equal("waiting for a preprocess node: the cluster has none", (await Status(id)).Progress?.Waiting);

        // With one core it is 8, so a recording that ends makes room for five.
        _coordinator.Tell(new NodeReport(_cluster.SelfAddress.ToString(), Cores: 1, Endpoint: null), ActorRefs.Nobody);
        _cluster.Join(_cluster.SelfAddress);
        await AwaitConditionAsync(async () => (await Status(id)).Progress?.Waiting is null);
        asked[0].Tell(new Fault(FaultKind.Input, "damaged", ""));
        await Collect(asked, count: 9);
        Assert.Equal("1 of 16 recordings", (await Status(id)).Progress?.Detail);
        Assert.Equal(15, Node.Metrics.Backlog.WithLabels("recordings").Value);

        asked[1].Tell(new Fault(FaultKind.Store, "The store is full.", ""));
        await AwaitConditionAsync(async () => (await Status(id)).Progress is null);
        Assert.Equal("The store is full.", new StoredJobs(Node.Store).Find(id)?.Outcome?.Error);
        Assert.Equal(0, Node.Metrics.Backlog.WithLabels("recordings").Value);
        while (_subjects.HasMessages)
        {
            if (await _subjects.ExpectMsgAsync<IMessage>() is SurveyRecording resent)
                Assert.Contains(resent.Recording, asked.Keys);
        }
    }

    [Fact]
    public void Capacity_counts_the_nodes_that_are_up_by_what_they_report()
    {
        Address NodeAt(int port) => new("akka.tcp", "adhdeeg", "host", port);
        var membership = new Membership(AssumedCores: 2)
            .Add(NodeAt(1), new HashSet<string> { Roles.Preprocess })
            .Add(NodeAt(2), new HashSet<string> { Roles.Preprocess })
            .Add(NodeAt(3), new HashSet<string> { Roles.Trainer })
            .With(new NodeReport(NodeAt(1).ToString(), Cores: 16, Endpoint: "host:4080"))
            .With(new NodeReport(NodeAt(9).ToString(), Cores: 64, Endpoint: null));

        Assert.Equivalent(new ClusterCapacity(18, 1, ["host:4080"]), membership.Capacity(), strict: true);
        Assert.Equivalent(new ClusterCapacity(2, 1, []), membership.Remove(NodeAt(1)).Capacity(), strict: true);
    }

    /// <summary>Notes who waits for each recording's survey, until so many recordings have been asked for.</summary>
    private async Task Collect(Dictionary<int, IActorRef> asked, int count)
    {
        while (asked.Count < count)
        {
            var work = await _subjects.ExpectMsgAsync<SurveyRecording>();
            asked[work.Recording] = _subjects.LastSender;
        }
    }

    private async Task<string> Submit(JobRequest request)
    {
        var name = new StoredJobs(Node.Store).WriteRequest(request);
        var status = await _coordinator.Ask<JobStatus>(new SubmitJob(name));
        return Node.Store.Read<JobRecord>(status.Record).Id;
    }

    private Task<JobStatus> Status(string id) => _coordinator.Ask<JobStatus>(new GetJob(id));
}
