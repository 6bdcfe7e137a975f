using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Coordination.Training;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Running;

/// <summary>What a job's work has: its request, the cluster, its leases, and a way to say how far it is.</summary>
/// <param name="actor">The job's <see cref="JobActor"/>.</param>
internal sealed class JobContext(
    JobRecord record,
    JobServices services,
    IActorRef actor,
    CancellationToken cancellation
)
{
    private readonly List<string> _warnings = [];
    private volatile ClusterCapacity _capacity = ClusterCapacity.None;
    private Lease _lastLease;

    public string Id => record.Id;

    public JobRequest Request => record.Request;

    public Node Node => services.Node;

    public StoreFolder Store => Node.Store;

    /// <inheritdoc cref="JobServices.Subjects"/>
    public WorkSender Subjects => services.Subjects;

    /// <summary>Is cancelled with the job, and when its coordinator stops.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>The cluster as it is now. The job's actor replaces it as nodes come and go.</summary>
    public ClusterCapacity Capacity
    {
        get => _capacity;
        set => _capacity = value;
    }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Starts a stage, such as extracting.</summary>
    /// <param name="neededRole">The role of the nodes that do it. A watcher is told when the cluster has none.</param>
    public void Enter(string stage, string? neededRole = null) => actor.Tell(new StageEntered(stage, neededRole));

    /// <summary>Says how far the stage is, such as "3 of 40 recordings".</summary>
    public void Advance(int done, int count, string things) =>
        actor.Tell(new StageAdvanced($"{done} of {count} {things}", (double)done / Math.Max(1, count)));

    /// <summary>Tells whoever watches the job, without waiting for its end.</summary>
    public void Say(string line) => actor.Tell(new NoticeGiven(line));

    /// <summary>Keeps a line for <c>job log</c>, which is not worth showing to a watcher.</summary>
    public void Log(string line) => actor.Tell(new EventLogged(line));

    /// <summary>Says a warning now, and keeps it for the outcome.</summary>
    public void Warn(string warning)
    {
        _warnings.Add(warning);
        Say(ReplyText.Warning(warning));
    }

    /// <summary>
    /// Waits until no other job of this coordinator is writing <paramref name="resource"/>, and then runs
    /// <paramref name="work"/> under a new term. Calls must not be nested.
    /// </summary>
    public async Task<T> Exclusively<T>(string resource, Func<Task<T>> work)
    {
        try
        {
            var answer = await actor.Ask<object>(new RequestTurn(resource), cancellation);
            _lastLease = new Lease(Faults.Unwrap<TurnBegun>(answer).Term, Attempt: 0);
            return await work();
        }
        finally
        {
            actor.Tell(new EndTurn());
        }
    }

    /// <summary>A lease above all that this job has had.</summary>
    public Lease NextLease()
    {
        _lastLease = _lastLease with { Attempt = _lastLease.Attempt + 1 };
        return _lastLease;
    }

    /// <summary>Opens the way to the trainers for one run. Their leases follow this job's last.</summary>
    public UnitSender StartTraining(string run, TrainingProgress progress)
    {
        var order = new TrainingOrder(run, _lastLease, actor, services.TrainerRoster);
        return new UnitSender(services.System, order, progress);
    }

    /// <summary>Has one trainer do the errand that is stored under this turn's term, and waits for its end.</summary>
    /// <exception cref="FaultException">It failed.</exception>
    public async Task SendErrand(string label)
    {
        var errand = new QueueUnit(Id, Unit: "errand", _lastLease)
        {
            Label = label,
            IsErrand = true,
            IsLast = true,
        };

        var sender = services.System.ActorOf(Props.Create<ErrandActor>(actor, services.TrainerRoster));
        try
        {
            if (await sender.Ask<UnitEnded>(errand, cancellation) is { Fault: { } fault })
                throw new FaultException(fault);
        }
        finally
        {
            services.System.Stop(sender);
        }
    }

    /// <summary>Runs work that waits for the store, on the pool that is kept for that.</summary>
    public Task<T> OnDisk<T>(Func<T> work) => Node.Disk.Run(work, cancellation);

    /// <inheritdoc cref="OnDisk{T}"/>
    public Task OnDisk(Action work) => Node.Disk.Run(work, cancellation);
}
