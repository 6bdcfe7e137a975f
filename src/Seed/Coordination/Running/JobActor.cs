using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Running;

/// <summary>
/// Sees one job from its first record to its last. It records each change of state before it acts on it. The work
/// itself runs elsewhere, and talks to this actor through a <see cref="JobContext"/>.
/// </summary>
/// <remarks>
/// The job is queued until its first turn, and then running. It ends when its work does, or when it is cancelled.
/// The actor leaves once the work has stopped and the store has the end, which it offers again until it is taken.
/// If the coordinator stops first, no end is recorded, and the next coordinator takes the job over.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "An actor's resources end in PostStop.")]
internal sealed class JobActor : ReceiveActor, IWithTimers
{
    /// <summary>How often to try again to record an end that the store refused.</summary>
    public static readonly TimeSpan BetweenWrites = TimeSpan.FromSeconds(5);

    /// <summary>How long the log gathers entries before it is written, and between two looks for a majority.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly BoardJob _job;
    private readonly RunJob _runJob;
    private readonly Node _node;
    private readonly JobRecorder _recorder;
    private readonly CancellationTokenSource _stop;
    private readonly JobContext _context;
    private RecordedJob _recorded;
    private ProgressState _progress = new();
    private JobLog _log = new([]);
    private IActorRef _turnAsker = ActorRefs.Nobody;
    private bool _isWorking;

    public JobActor(BoardJob job, JobServices services, RunJob runJob, ClusterCapacity capacity)
    {
        _job = job;
        _runJob = runJob;
        _node = services.Node;
        _recorder = new JobRecorder(_node, job);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(_node.Stopping);
        _context = new JobContext(job.Record, services, Self, _stop.Token) { Capacity = capacity };
        _recorded = new RecordedJob(job.Record, Name: "");

        // From the board.
        ReceiveAsync<StartJob>(_ => Start());
        Receive<GetJob>(_ => Sender.Tell(CurrentStatus()));
        Receive<JoinJob>(_ => Sender.Tell(CurrentStatus() with { Joined = true }));
        ReceiveAsync<CancelJob>(_ => Cancel());
        Receive<ClusterCapacity>(changed => _context.Capacity = changed);
        Receive<TurnDelayed>(delayed =>
            WaitForTurn($"waiting for another job on the {delayed.Resource}: {delayed.Holder}")
        );
        ReceiveAsync<TurnGranted>(_ => GiveTurn());
        Receive<Superseded>(_ => _stop.Cancel());

        // From the work.
        Receive<StageEntered>(Enter);
        Receive<StageAdvanced>(advanced => _progress = _progress.Advance(advanced.Detail, advanced.Fraction));
        Receive<StageDelayed>(delayed => _progress = _progress.Delay(delayed.Reason));
        Receive<NoticeGiven>(Say);
        Receive<EventLogged>(logged => Log(logged.Line));
        Receive<RequestTurn>(AskForTurn);
        Receive<EndTurn>(_ => Context.Parent.Tell(new LeaveQueue(job.StartNumber)));
        ReceiveAsync<WorkEnded>(OnWorkEnded);

        ReceiveAsync<WriteDue>(_ => RecordEndAgain());
        ReceiveAsync<LogDue>(_ => WriteLog());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PostStop()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private JobStatus CurrentStatus()
    {
        var progress = _progress.Show(_context.Capacity, isLocal: _node.Options.Embedded);
        return _recorded.ToStatus(progress, _context.Capacity);
    }

    private async Task Start()
    {
        try
        {
            _recorded = await _node.Disk.Run(() => _recorder.Write(_job.Record));
        }
        catch (Exception error)
        {
            Refuse(Faults.Of(error));
            return;
        }

        _node.Log.LogInformation("Job {Id} started.", _job.Record.Id);
        Log($"Taken up by the coordinator of term {_job.Term}.");
        _isWorking = true;

        // Starting on the disk pool keeps the work, and all that it awaits, off this actor's dispatcher.
        _ = _node.Disk.Run(Work).Unwrap().PipeTo(Self);
        Sender.Tell(CurrentStatus());
    }

    /// <summary>The job never started. Whoever asked for it, or joined it meanwhile, gets the fault.</summary>
    private void Refuse(Fault fault)
    {
        _node.Log.LogError("{Cause}", fault.Cause);
        Context.Parent.Tell(new JobRefused(_job));
        Sender.Tell(fault);
        Become(() => Receive<object>(message => message is JoinJob or IJobCommand, _ => Sender.Tell(fault)));
    }

    private async Task<WorkEnded> Work()
    {
        try
        {
            return new WorkEnded(await _runJob(_context));
        }
        catch (Exception error)
        {
            return new WorkEnded(FaultReply.For(error));
        }
    }

    private void Enter(StageEntered entered)
    {
        _progress = _progress.Enter(entered.Stage, entered.NeededRole);
        Log($"Began {entered.Stage}.");
    }

    private void Say(NoticeGiven notice)
    {
        _progress = _progress.Say(notice.Line);
        Log(notice.Line);
    }

    private void Log(string line)
    {
        _log = _log.With(new LogEntry(DateTimeOffset.UtcNow, line));
        if (!Timers.IsTimerActive(nameof(LogDue)))
            Timers.StartSingleTimer(nameof(LogDue), new LogDue(), Pause);
    }

    private Task WriteLog()
    {
        Timers.Cancel(nameof(LogDue));
        return _node.Disk.Run(() => _recorder.WriteLog(_log));
    }

    private void WaitForTurn(string reason) => _progress = _progress.Queue(reason);

    private void AskForTurn(RequestTurn request)
    {
        _turnAsker = Sender;
        Context.Parent.Tell(new JoinQueue(_job.StartNumber, _job.Record.Id, request.Resource));
    }

    private async Task GiveTurn()
    {
        if (_stop.IsCancellationRequested)
            return;

        if (_node.SeedShortage is not null)
        {
            WaitForTurn("waiting for a majority of the seeds");
            Timers.StartSingleTimer(nameof(TurnGranted), new TurnGranted(), Pause);
            return;
        }

        _progress = _progress.Enter("starting");
        try
        {
            if (await _node.Disk.Run(_recorder.ClaimTerm) is not { } term)
            {
                Context.Parent.Tell(new Superseded());
                return;
            }

            if (_recorded.Record.State == JobState.Queued)
                _recorded = await _node.Disk.Run(() => _recorder.Write(_job.Record with { State = JobState.Running }));
            _turnAsker.Tell(new TurnBegun(term));
        }
        catch (StoreException error)
        {
            _turnAsker.Tell(Faults.Of(error));
        }
    }

    private async Task Cancel()
    {
        if (_recorded.Record.IsFinished)
        {
            Sender.Tell(_recorded.WhyNotCancelled());
            return;
        }

        await RecordEnd(
            JobState.Cancelled,
            JobOutcome.Failure(ExitCodes.Failed, $"{_job.Record.Id}: the job was cancelled.")
        );
        _stop.Cancel();
        WriteAgainOrLeave();
        Sender.Tell(CurrentStatus());
    }

    private async Task OnWorkEnded(WorkEnded work)
    {
        _isWorking = false;

        // A cancelled job has its end already. One that stops with its coordinator stays unfinished, for the next.
        if (!_stop.IsCancellationRequested)
            await RecordEnd(work.Outcome.Error is null ? JobState.Done : JobState.Failed, work.Outcome);
        WriteAgainOrLeave();
    }

    private async Task RecordEnd(JobState state, JobOutcome outcome)
    {
        await WriteLog();
        _recorded = await _node.Disk.Run(() => _recorder.End(_recorded, state, outcome));
        Context.Parent.Tell(new JobEnded(_job with { Record = _recorded.Record }));
    }

    private async Task RecordEndAgain()
    {
        _recorded = await _node.Disk.Run(() => _recorder.TryAgain(_recorded));
        WriteAgainOrLeave();
    }

    private void WriteAgainOrLeave()
    {
        if (_recorded.Unrecorded is not null)
            Timers.StartSingleTimer(nameof(WriteDue), new WriteDue(), BetweenWrites);
        else if (_recorded.Record.IsFinished && !_isWorking)
            Context.Parent.Tell(new JobSettled(_job));
    }

    private sealed record WorkEnded(JobOutcome Outcome);

    private sealed record WriteDue;

    private sealed record LogDue;
}
