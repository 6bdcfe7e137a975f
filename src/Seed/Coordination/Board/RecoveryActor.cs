using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using Akka.Actor;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>
/// Searches the store for the jobs that earlier coordinators left unfinished, and hands them to its parent, the board.
/// A store's listings may lag behind a predecessor's last job, so it searches again for two minutes, and then stops.
/// A search that fails does not count, so a store that is full or away for longer loses no job.
/// </summary>
internal sealed class RecoveryActor : ReceiveActor, IWithTimers
{
    public const int Searches = 25;
    public static readonly TimeSpan BetweenSearches = TimeSpan.FromSeconds(5);

    private readonly Node _node;
    private readonly BoardStore _store;
    private int _searchesDone;

    public RecoveryActor(Node node)
    {
        _node = node;
        _store = new BoardStore(node);
        ReceiveAsync<SearchDue>(_ => SearchAndGoOn());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Self.Tell(new SearchDue());

    private static async Task AskBoard(object request)
    {
        if (await Context.Parent.Ask<object>(request) is Fault fault)
            throw new FaultException(fault);
    }

    private async Task SearchAndGoOn()
    {
        try
        {
            await Search();
            _searchesDone++;
        }
        catch (Exception error)
        {
            _node.Log.LogError("{Cause}", error.Message);
        }

        if (_searchesDone < Searches)
        {
            Timers.StartSingleTimer(nameof(SearchDue), new SearchDue(), BetweenSearches);
            return;
        }

        Context.Parent.Tell(new RecoveryEnded());
        Context.Stop(Self);
    }

    /// <summary>The board makes the first search itself, as it opens.</summary>
    private async Task Search()
    {
        if (_searchesDone == 0)
            await AskBoard(new OpenBoard());
        else
            await AskBoard(new JobsFound(await _node.Disk.Run(_store.ListUnfinished)));
    }

    private sealed record SearchDue;
}
