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
internal sealed class JobBoardActor : ReceiveActor, IWithTimers
{
    public static readonly TimeSpan BetweenSearches = TimeSpan.FromSeconds(5);

    /// <summary>
    /// A store's listings may lag behind a predecessor's last job, so the search goes on for two minutes.
    /// </summary>
    private const int Searches = 24;

    private readonly JobServices _services;
    private readonly RunJob _runJob;
    private readonly Node _node;
    private readonly BoardStore _store;
    private Turns _turns = new();
    private ClusterCapacity _capacity = ClusterCapacity.None;
    private int _searchesLeft = Searches;

    /// <summary>Null until a term is claimed. A local command claims one only if it starts a job.</summary>
    private JobBoard? _board;

    public JobBoardActor(JobServices services, RunJob runJob)
    {
        _services = services;
        _runJob = runJob;
        _node = services.Node;
        _store = new BoardStore(_node);

        // Commands. What they need from the store is read on the disk pool, so that this actor never waits for it.
        Receive<SubmitJob>(submit => ReadAndContinue(() => new RequestRead(_store.ReadRequest(submit.Request))));
        ReceiveAsync<RequestRead>(read => Admit(board => board.Submit(read.Request, DateTimeOffset.UtcNow)));
        Receive<RetryJob>(Retry);
        ReceiveAsync<RetryRead>(read => Admit(board => board.Retry(read.Record)));
        Receive<GetJob>(Show);
        Receive<CancelJob>(Cancel);

        // News from the job actors.
        Receive<JobEnded>(ended => _board = _board?.End(ended.Job));
        Receive<JobSettled>(settled => Dismiss(_board?.Remove(settled.Job)));
        Receive<JobRefused>(refused => Dismiss(_board?.Undo(refused.Job)));
        Receive<TurnWanted>(QueueForTurn);
        Receive<TurnEnded>(PassTurnOn);
        Receive<Superseded>(TellEveryJob);

        // News from the coordinator, and the search for its predecessors' jobs.
        Receive<ClusterCapacity>(capacity =>
        {
            _capacity = capacity;
            TellEveryJob(capacity);
        });
        ReceiveAsync<SearchDue>(_ => Search());
        Receive<Searched>(EndSearch);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        if (!_node.Options.Embedded)
            Self.Tell(new SearchDue());
    }

    protected override void PostStop() => _node.Metrics.Coordinating.Set(0);

    /// <summary>
    /// A job actor that crashes restarts the board, which then takes up its jobs again from the store.
    /// </summary>
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    private static string ActorName(int job) => $"job-{job}";

    private static IActorRef ActorOf(int job) => Context.Child(ActorName(job));

    private static void TellEveryJob(object message)
    {
        foreach (var job in Context.GetChildren())
            job.Tell(message);
    }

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

    private void AnswerFromStore(Func<IMessage> answer) => _node.Disk.Run(answer).PipeTo(Sender, failure: Faults.Of);

    private void Show(GetJob command)
    {
        var capacity = _capacity;
        if (_board?.Find(command.Id) is { } job)
            ActorOf(job.Number).Forward(command);
        else
            AnswerFromStore(() => _store.Find(command.Id).ToStatus(progress: null, capacity));
    }

    private void Cancel(CancelJob command)
    {
        if (_board?.Find(command.Id) is { } job)
            ActorOf(job.Number).Forward(command);
        else
            AnswerFromStore(() => _store.Find(command.Id).WhyNotCancelled());
    }

    private void Retry(RetryJob command)
    {
        if (_board?.Find(command.Id) is { } job)
            Self.Forward(new RetryRead(job.Record));
        else
            ReadAndContinue(() => new RetryRead(_store.Find(command.Id).Record));
    }

    /// <summary>Starts or joins a job, as the board decides. The job's actor answers the asker.</summary>
    private async Task Admit(Func<JobBoard, Admission> decide)
    {
        try
        {
            var admission = decide(_board ?? await Open());
            _board = admission.Board;
            if (admission.Joined)
                ActorOf(admission.Job.Number).Forward(new JoinJob());
            else
                StartActor(admission.Job, Sender);
        }
        catch (Exception error)
        {
            Sender.Tell(Faults.Of(error));
        }
    }

    /// <summary>
    /// Claims a term. A cluster's board takes up the stored jobs at once, so that a request can join one.
    /// </summary>
    private async Task<JobBoard> Open()
    {
        var opening = await _node.Disk.Run(_store.Open);
        if (opening.Mark is { } mark)
            Context.Parent.Tell(new StoreMark(mark));
        return Recover(new JobBoard(opening.Term, IsLocal: _node.Options.Embedded), opening.Unfinished);
    }

    private JobBoard Recover(JobBoard before, IReadOnlyList<JobRecord> stored)
    {
        _board = before.Recover(stored);
        foreach (var job in _board.Jobs.Skip(before.Jobs.Count))
            StartActor(job, ActorRefs.Nobody);
        return _board;
    }

    private void StartActor(BoardJob job, IActorRef asker)
    {
        var actor = Context.ActorOf(Props.Create<JobActor>(job, _services, _runJob, _capacity), ActorName(job.Number));
        actor.Tell(new StartJob(), asker);
    }

    /// <summary>
    /// Stops the actor that sent the news, once it has answered the commands that it was already given.
    /// </summary>
    private void Dismiss(JobBoard? boardWithoutIt)
    {
        _board = boardWithoutIt;
        Sender.Tell(PoisonPill.Instance);
    }

    private void QueueForTurn(TurnWanted wanted)
    {
        _turns = _turns.Join(wanted.Job, wanted.Resource);
        if (_turns.HolderOf(wanted.Resource) == wanted.Job)
            Sender.Tell(new TurnGranted());
        else
            Sender.Tell(new TurnDelayed(wanted.Resource));
    }

    private void PassTurnOn(TurnEnded ended)
    {
        if (_turns.WantedBy(ended.Job) is not { } resource)
            return;

        var wasItsTurn = _turns.HolderOf(resource) == ended.Job;
        _turns = _turns.Leave(ended.Job);
        if (wasItsTurn && _turns.HolderOf(resource) is { } next)
            ActorOf(next).Tell(new TurnGranted());
    }

    private async Task Search()
    {
        if (_board is not null)
        {
            _ = _node.Disk.Run(() => new Searched(_store.TryListUnfinished())).PipeTo(Self);
            return;
        }

        try
        {
            await Open();
        }
        catch (Exception error)
        {
            _node.Log.LogError("{Cause}", error.Message);
        }

        ScheduleSearch();
    }

    private void EndSearch(Searched searched)
    {
        var board = Recover(_board!, searched.Unfinished);
        _searchesLeft--;
        if (_searchesLeft > 0)
            ScheduleSearch();
        else
            _board = board.EndRecovery();
    }

    private void ScheduleSearch() => Timers.StartSingleTimer(nameof(SearchDue), new SearchDue(), BetweenSearches);

    private sealed record RequestRead(JobRequest Request);

    private sealed record RetryRead(JobRecord Record);

    private sealed record SearchDue;

    private sealed record Searched(IReadOnlyList<JobRecord> Unfinished);
}
