using AdhdEeg.Clustering;
using Akka.Actor;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Testing;

/// <summary>
/// A test of actors, with a node on an empty store and a clock that moves only when the test says so.
/// </summary>
public abstract class ActorTest : Akka.TestKit.Xunit.TestKit
{
    /// <summary>A busy machine may take long to deliver a message. No test that passes waits this long.</summary>
    protected const string Patient = """
        akka.loglevel = OFF
        akka.stdout-loglevel = OFF
        akka.test.single-expect-default = 30s
        akka.test.default-timeout = 30s
        """;

    /// <summary>How long to listen for a message that must not come.</summary>
    protected static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);

    private readonly TempFolder _folder = new();

    /// <param name="settings">Akka's settings, for a test that needs the real clock.</param>
    protected ActorTest(string? settings = null)
        : base($"{Patient}\n{settings ?? StoppedClock.Settings}")
    {
        Node = new Node(
            new NodeOptions
            {
                Store = _folder["store"],
                Data = _folder.Path,
                Cores = 2,
                StoreLagSeconds = 0,
            },
            NullLogger.Instance
        );
    }

    protected Node Node { get; }

    /// <summary>A path beside the store, under the node's data root.</summary>
    protected string DataPath(string relative) => _folder[relative];

    protected void AdvanceClock(TimeSpan time) => ((StoppedClock)Sys.Scheduler).Advance(time);

    /// <summary>Waits until an actor has handled every message that it was sent before.</summary>
    protected static Task CaughtUp(IActorRef actor) => actor.Ask<ActorIdentity>(new Identify(null));

    protected override void AfterAll()
    {
        Shutdown();
        base.AfterAll();
        FinishDiskWork();
        Node.Dispose();
        _folder.Dispose();
    }

    /// <summary>Once every thread of the pool is at the barrier, none is still writing to the folder.</summary>
    private void FinishDiskWork()
    {
        using var allIdle = new Barrier(Node.Disk.Threads);
        var waits = Enumerable
            .Range(0, Node.Disk.Threads)
            .Select(_ => Node.Disk.Run(() => allIdle.SignalAndWait(TimeSpan.FromSeconds(30))));
        Task.WaitAll(waits);
    }
}
