using System.Collections.Immutable;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>What follows from a request to start a job.</summary>
/// <param name="Board">The board afterwards.</param>
/// <param name="Job">The job that serves the request.</param>
/// <param name="Joined">Whether that job was under way already.</param>
internal sealed record Admission(JobBoard Board, BoardJob Job, bool Joined);

/// <summary>
/// The jobs that one coordinator has in hand. It is immutable and does no I/O. A cluster's job leaves it once the
/// store has its end, and is then read from there.
/// </summary>
/// <param name="Term">The coordinator's term, which is higher than that of every coordinator before it.</param>
/// <param name="IsLocal">Whether a local command owns the jobs, and not a cluster.</param>
internal sealed record JobBoard(long Term, bool IsLocal)
{
    /// <summary>The term of a board that has not claimed one yet. Terms start at 1.</summary>
    public const long NoTerm = 0;

    private const int KeyLengthInId = 12;

    /// <summary>The jobs in the order that they started.</summary>
    public ImmutableList<BoardJob> Jobs { get; private init; } = [];

    /// <summary>Whether the store is still searched for the jobs of earlier coordinators.</summary>
    private bool IsRecovering { get; init; } = !IsLocal;

    private int Starts { get; init; }

    /// <summary>A slow search may still find these unfinished, and they must not start again.</summary>
    private ImmutableHashSet<string> EndedWhileRecovering { get; init; } = [];

    /// <summary>The latest start of a job, or null if it is not on the board.</summary>
    public BoardJob? Find(string id) => Jobs.FindLast(job => job.Record.Id == id);

    /// <summary>Starts a job, or joins an unfinished one with an equal request.</summary>
    public Admission Submit(
        JobRequest request,
        DateTimeOffset now,
        string? submittedBy = null,
        string? purpose = null
    ) =>
        JoinOrStart(
            new JobRecord(NewId(request), request, IsLocal, now) { SubmittedBy = submittedBy, Purpose = purpose }
        );

    /// <summary>Starts a job again under its old id, or joins an unfinished one with an equal request.</summary>
    /// <exception cref="InputException">The job cannot be retried.</exception>
    public Admission Retry(JobRecord record)
    {
        if (record.Local || record.State is not (JobState.Failed or JobState.Cancelled))
            throw new InputException(record.Id, "only a cluster's job that failed or was cancelled can be retried.");
        return JoinOrStart(record with { Ended = null, Outcome = null });
    }

    /// <summary>Those of the stored jobs that an earlier coordinator left unfinished, oldest first.</summary>
    public IReadOnlyList<JobRecord> LeftOver(IEnumerable<JobRecord> stored) =>
        [.. stored.Where(IsLeftOver).OrderBy(record => record.Submitted)];

    /// <summary>Starts one of those. It joins no equal job, because its own record needs an end.</summary>
    public Admission TakeOver(JobRecord leftOver) => Start(leftOver);

    public JobBoard EndRecovery() => this with { IsRecovering = false, EndedWhileRecovering = [] };

    /// <summary>Notes that a job has ended, so that no request joins it. The store may not know yet.</summary>
    public JobBoard End(BoardJob ended) =>
        this with
        {
            Jobs = Jobs.ConvertAll(job => job.StartNumber == ended.StartNumber ? ended : job),
        };

    /// <summary>
    /// Takes off a job whose end the store has, and any earlier start of it, which that end outranks.
    /// </summary>
    public JobBoard Remove(BoardJob ended)
    {
        var id = ended.Record.Id;
        return this with
        {
            Jobs = Jobs.RemoveAll(job => job.Record.Id == id && job.StartNumber <= ended.StartNumber),
            EndedWhileRecovering = IsRecovering ? EndedWhileRecovering.Add(id) : [],
        };
    }

    /// <summary>Takes off a start that the store refused to record, as if it had never been asked for.</summary>
    public JobBoard Undo(BoardJob refused) =>
        this with
        {
            Jobs = Jobs.RemoveAll(job => job.StartNumber == refused.StartNumber),
        };

    private Admission JoinOrStart(JobRecord record)
    {
        var key = record.Request.Key;
        var equal = Jobs.Find(job => !job.Record.IsFinished && job.Record.Request.Key == key);
        return equal is null ? Start(record) : new Admission(this, equal, Joined: true);
    }

    private Admission Start(JobRecord record)
    {
        var job = new BoardJob(Term, Starts + 1, record with { State = JobState.Queued });
        var board = this with { Jobs = Jobs.Add(job), Starts = job.StartNumber };
        return new Admission(board, job, Joined: false);
    }

    /// <summary>
    /// The same local command gets the same id, so running it again replaces an interrupted one's record.
    /// </summary>
    private string NewId(JobRequest request)
    {
        var kind = request.Kind.ToString().ToLowerInvariant();
        return IsLocal ? $"local-{kind}-{request.Key[..KeyLengthInId]}" : $"{kind}-{Term}-{Starts + 1}";
    }

    private bool IsLeftOver(JobRecord record)
    {
        var isKnown = Find(record.Id) is not null || EndedWhileRecovering.Contains(record.Id);
        return !record.Local && !record.IsFinished && !isKnown;
    }
}
