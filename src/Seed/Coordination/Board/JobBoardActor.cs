using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>
/// Keeps the <see cref="JobBoard"/>, with a child actor for each job on it. A command about such a job goes to that
/// child. Any other job is looked up in the store.
/// </summary>
internal sealed class JobBoardActor : ReceiveActor
{
    private readonly JobServices _services;
    private readonly RunJob _runJob;
    private readonly Node _node;
    private readonly BoardStore _store;
    private JobBoard _board;

    private ClusterCapacity _capacity = ClusterCapacity.None;
    private bool _isOpen;
    private bool _isSuperseded;

    public JobBoardActor(JobServices services, RunJob runJob)
    {
        _services = services;
        _runJob = runJob;
        _node = services.Node;
        _store = new BoardStore(_node);
        _board = new JobBoard(JobBoard.NoTerm, IsLocal: _node.Options.Embedded);

        var turns = Context.ActorOf(Props.Create<TurnsActor>(), "turns");

        // Commands. What they need from the store is read on the disk pool, while this actor goes on.
        Receive<SubmitJob>(submit =>
            ReadAndContinue(() => new RequestRead(_store.ReadRequest(submit.Request), submit))
        );
        ReceiveWhenOpen<RequestRead>(Submit);
        Receive<RetryJob>(Retry);
        ReceiveWhenOpen<RetryRead>(read => Admit(_board.Retry(read.Record)));
        ReceiveWhenOpen<CancelJob>(Cancel);
        Receive<GetJob>(Show);

        // From the job actors.
        Receive<JobEnded>(ended => _board = _board.End(ended.Job));
        Receive<JobSettled>(Settle);
        Receive<JobRefused>(refused => Dismiss(_board.Undo(refused.Job)));
        Receive<JoinQueue>(turns.Forward);
        Receive<LeaveQueue>(turns.Forward);
        Receive<Superseded>(StopEveryJob);

        // From the recovery actor.
        ReceiveWhenOpen<OpenBoard>(_ => Sender.Tell(Akka.Done.Instance));
        ReceiveAsync<JobsFound>(found => AnswerFaults(() => TakeOverAndConfirm(found)));
        Receive<RecoveryEnded>(_ => _board = _board.EndRecovery());

        // From the coordinator.
        Receive<ClusterCapacity>(FollowCapacity);
    }

    protected override void PreStart()
    {
        if (_board.IsLocal)
            return;

        Context.ActorOf(Props.Create<RecoveryActor>(_node), "recovery");
        Context.ActorOf(Props.Create<StoreMetricsActor>(_node), "metrics");
    }

    protected override void PostStop() => _node.Metrics.Coordinating.Set(0);

    /// <summary>
    /// A job actor that crashes restarts the board. In a cluster, it then takes up its jobs again from the store.
    /// </summary>
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    private static string ActorName(int startNumber) => $"job-{startNumber}";

    private static IActorRef ActorOf(int startNumber) => Context.Child(ActorName(startNumber));

    /// <summary>Handles a message that needs an open board. The sender is told if it cannot be opened.</summary>
    private void ReceiveWhenOpen<T>(Action<T> handle)
    {
        async Task OpenAndHandle(T message)
        {
            if (!_isOpen)
                await Open();
            handle(message);
        }

        ReceiveAsync<T>(message => AnswerFaults(() => OpenAndHandle(message)));
    }

    private async Task AnswerFaults(Func<Task> handle)
    {
        try
        {
            await handle();
        }
        catch (Exception error)
        {
            Sender.Tell(Faults.Of(error));
        }
    }

    /// <summary>
    /// Claims a term, which a local command does only if it starts a job. A cluster's board also takes over the stored
    /// jobs, so that a request can join one. The nodes are shown the store first, in case a job cannot be read.
    /// </summary>
    private async Task Open()
    {
        if (_board.Term == JobBoard.NoTerm)
            await ClaimTerm();
        if (!_board.IsLocal)
            await TakeOver(await _node.Disk.Run(_store.ListUnfinished));
        _isOpen = true;
    }

    /// <summary>A seed without a majority claims none, since that would end the coordinator of the others.</summary>
    private async Task ClaimTerm()
    {
        if (_node.SeedShortage is { } shortage)
            throw new InvalidOperationException($"{shortage} It takes up no job until more have joined.");

        var (term, mark) = await _node.Disk.Run(_store.ClaimTerm);
        _board = _board with { Term = term };
        if (mark is not null)
            Context.Parent.Tell(new StoreMark(mark));
    }

    private async Task TakeOverAndConfirm(JobsFound found)
    {
        await TakeOver(found.Unfinished);
        Sender.Tell(Akka.Done.Instance);
    }

    /// <summary>Starts earlier coordinators' jobs one by one, so that they ask for their turns oldest first.</summary>
    /// <exception cref="FaultException">The store refused to record one.</exception>
    private async Task TakeOver(IReadOnlyList<JobRecord> stored)
    {
        foreach (var record in _board.LeftOver(stored))
        {
            var admission = _board.TakeOver(record);
            _board = admission.Board;
            var answer = await CreateActor(admission.Job).Ask<object>(new StartJob());
            if (answer is Fault fault)
                throw new FaultException(fault);
        }
    }

    private void Submit(RequestRead read) =>
        Admit(_board.Submit(read.Request, DateTimeOffset.UtcNow, read.Command.SubmittedBy, read.Command.Purpose));

    /// <summary>Starts or joins a job, as the board has decided. The job's actor answers the asker.</summary>
    private void Admit(Admission admission)
    {
        _board = admission.Board;
        if (admission.Joined)
            ActorOf(admission.Job.StartNumber).Forward(new JoinJob());
        else
            CreateActor(admission.Job).Forward(new StartJob());
    }

    private IActorRef CreateActor(BoardJob job)
    {
        var props = Props.Create<JobActor>(job, _services, _runJob, _capacity);
        var actor = Context.ActorOf(props, ActorName(job.StartNumber));
        if (_isSuperseded)
            actor.Tell(new Superseded());
        return actor;
    }

    private void Show(GetJob command)
    {
        var capacity = _capacity;
        if (_board.Find(command.Id) is { } job)
            ActorOf(job.StartNumber).Forward(command);
        else
            AnswerFromStore(() => _store.Find(command.Id).ToStatus(progress: null, capacity));
    }

    private void Cancel(CancelJob command)
    {
        if (_board.Find(command.Id) is { } job)
            ActorOf(job.StartNumber).Forward(command);
        else
            AnswerFromStore(() => _store.Find(command.Id).WhyNotCancelled());
    }

    private void Retry(RetryJob command)
    {
        if (_board.Find(command.Id) is { } job)
            Self.Forward(new RetryRead(job.Record));
        else
            ReadAndContinue(() => new RetryRead(_store.Find(command.Id).Record));
    }

    private void AnswerFromStore(Func<IMessage> answer) => _node.Disk.Run(answer).PipeTo(Sender, failure: Faults.Of);

    /// <summary>Sends what was read back to this actor, as if from the asker. A failure goes to the asker.</summary>
    private void ReadAndContinue(Func<object> read)
    {
        var self = Self;
        var asker = Sender;
        _ = _node.Disk.Run(() =>
        {
            try
            {
                self.Tell(read(), asker);
            }
            catch (Exception error)
            {
                asker.Tell(Faults.Of(error), self);
            }
        });
    }

    /// <summary>
    /// A local command keeps its ended job. The same command in another process has the same id, so the store's latest
    /// record may be that one's.
    /// </summary>
    private void Settle(JobSettled settled)
    {
        if (!_board.IsLocal)
            Dismiss(_board.Remove(settled.Job));
    }

    /// <summary>
    /// Stops the actor that sent the news, once it has answered the commands that it was already given.
    /// </summary>
    private void Dismiss(JobBoard boardWithoutIt)
    {
        _board = boardWithoutIt;
        Sender.Tell(PoisonPill.Instance);
    }

    private void StopEveryJob(Superseded superseded)
    {
        if (!_isSuperseded)
            _node.Log.LogWarning("A later coordinator has taken over the store, so this one stops its jobs.");

        _isSuperseded = true;
        TellEveryJob(superseded);
    }

    private void FollowCapacity(ClusterCapacity capacity)
    {
        _capacity = capacity;
        TellEveryJob(capacity);
    }

    private void TellEveryJob(object message)
    {
        foreach (var job in _board.Jobs)
            ActorOf(job.StartNumber).Tell(message);
    }

    private sealed record RequestRead(JobRequest Request, SubmitJob Command);

    private sealed record RetryRead(JobRecord Record);
}
