using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using Akka.Actor;
using Akka.TestKit;

namespace AdhdEeg.PreprocessNode.Tests;

/// <summary>
/// The subject and segment actors on one generated recording. A probe stands in for the segment region.
/// </summary>
public class EntityTests : ActorTest
{
    private static readonly string[] Electrodes = ["Fz", "Cz"];
    private static readonly Study Study = new()
    {
        Prepare = new() { SegmentSeconds = 1 },
        Extract = new() { Arrays = ["signal"] },
    };

    private readonly PlanCache _plans;
    private readonly TestProbe _segmentRegion;
    private readonly PlannedRecording _unsurveyed;
    private int _plansStored;

    public EntityTests()
    {
        _plans = new PlanCache(Node);
        _segmentRegion = CreateTestProbe();

        // Its 300 segments make two parts.
        var options = new SyntheticOptions
        {
            SubjectsPerClass = 1,
            Seconds = 300,
            Electrodes = Electrodes,
        };
        var path = SyntheticCohort.Write(DataPath("cohort"), options)[0];
        _unsurveyed = new PlannedRecording("s1", new RecordingSource(path));
    }

    [Fact]
    public async Task A_survey_is_stored_under_the_hash_that_is_answered()
    {
        var hash = await Survey();

        var survey = Node.Store.Read<RecordingSurvey>(ContentKeys.SurveyName(hash));
        Assert.Equal((128, 300), (survey.RateHz, survey.Seconds));
    }

    [Fact]
    public async Task A_damaged_recording_is_answered_with_a_fault_of_the_input()
    {
        File.WriteAllText(_unsurveyed.Source.Path, "not a recording");

        Subject().Tell(new SurveyRecording(StorePlan(_unsurveyed, preparation: null), 0, Slot: 0), TestActor);

        Assert.Equal(FaultKind.Input, (await ExpectMsgAsync<Fault>()).Kind);
    }

    [Fact]
    public async Task Parts_go_out_within_the_window_and_a_finished_recording_is_reused()
    {
        var (plan, recording) = await PlanExtraction();
        var work = new PrepareRecording(plan, 0, Window: 1, Slot: 0);
        Subject().Tell(work, TestActor);

        var first = await _segmentRegion.ExpectMsgAsync<ExtractPart>();
        var firstAsker = _segmentRegion.LastSender;
        await _segmentRegion.ExpectNoMsgAsync(Moment);
        Assert.False(ExtractStage.IsDone(Node.Store, recording));
        Segment().Tell(first, firstAsker);
        var second = await _segmentRegion.ExpectMsgAsync<ExtractPart>(next => next.Part == 1);
        Segment().Tell(second, _segmentRegion.LastSender);

        await ExpectMsgAsync(new RecordingPrepared(Reused: false));
        Assert.True(ExtractStage.IsDone(Node.Store, recording));
        Assert.Equal(2, Node.Metrics.Parts.Value);

        Subject().Tell(work, TestActor);
        await ExpectMsgAsync(new RecordingPrepared(Reused: true));
        Assert.False(_segmentRegion.HasMessages);
    }

    [Fact]
    public async Task Parts_start_at_their_recordings_slot_and_go_round_the_window()
    {
        var (plan, _) = await PlanExtraction();

        Subject().Tell(new PrepareRecording(plan, 0, Window: 8, Slot: 7), TestActor);

        var first = await _segmentRegion.ExpectMsgAsync<ExtractPart>();
        var second = await _segmentRegion.ExpectMsgAsync<ExtractPart>();
        Assert.Equal([7, 0], new[] { first, second }.OrderBy(work => work.Part).Select(work => work.Slot));
    }

    [Fact]
    public async Task A_part_that_fails_fails_its_recording_which_is_not_marked_as_done()
    {
        var (plan, recording) = await PlanExtraction();
        Subject().Tell(new PrepareRecording(plan, 0, Window: 1, Slot: 0), TestActor);
        await _segmentRegion.ExpectMsgAsync<ExtractPart>();
        var fault = new Fault(FaultKind.Store, "full", "");

        _segmentRegion.Reply(fault);

        await ExpectMsgAsync(fault);
        Assert.False(ExtractStage.IsDone(Node.Store, recording));
    }

    private IActorRef Subject() =>
        Entity(Props.Create<SubjectActor>(Node, _plans, new WorkSender(Sys, _segmentRegion)));

    private IActorRef Segment() => Entity(Props.Create<SegmentActor>(Node, _plans));

    /// <summary>A probe stands in for the entity's shard.</summary>
    private IActorRef Entity(Props props) => CreateTestProbe().ChildActorOf(props);

    private string StorePlan(PlannedRecording recording, Preparation? preparation)
    {
        _plansStored++;
        var plan = new BuildPlan(Study, preparation, Full: false, [recording]);
        return new StoredJobs(Node.Store).WritePlan("job", new Lease(1, _plansStored), plan);
    }

    private async Task<string> Survey()
    {
        Subject().Tell(new SurveyRecording(StorePlan(_unsurveyed, preparation: null), 0, Slot: 0), TestActor);
        return (await ExpectMsgAsync<RecordingSurveyed>()).Hash;
    }

    private async Task<(string Plan, PlannedRecording Recording)> PlanExtraction()
    {
        var preparation = new Preparation(RateHz: 128, MainsHz: 50, Electrodes);
        var recording = _unsurveyed.WithKeys(await Survey(), Study, preparation);
        return (StorePlan(recording, preparation), recording);
    }
}
