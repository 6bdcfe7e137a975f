using Akka.Actor;
using Akka.Configuration;
using Akka.Event;
using Akka.TestKit;

namespace AdhdEeg.Testing;

/// <summary>
/// A clock that moves only when a test says so.
/// Akka's own can lose a timer that an actor starts while the clock is being moved, so a lock keeps the two apart.
/// </summary>
public sealed class StoppedClock(Config config, ILoggingAdapter log) : TestScheduler(config, log), ITellScheduler
{
    private readonly Lock _lock = new();

    /// <summary>Gives an actor system this clock.</summary>
    public static string Settings =>
        $"akka.scheduler.implementation = \"{typeof(StoppedClock).AssemblyQualifiedName}\"";

    public new void Advance(TimeSpan time)
    {
        lock (_lock)
            base.Advance(time);
    }

    // An actor's timers and its receive timeout are started through these two.
    void ITellScheduler.ScheduleTellOnce(
        TimeSpan delay,
        ICanTell receiver,
        object message,
        IActorRef sender,
        ICancelable cancelable
    )
    {
        lock (_lock)
            ScheduleTellOnce(delay, receiver, message, sender, cancelable);
    }

    void ITellScheduler.ScheduleTellRepeatedly(
        TimeSpan initialDelay,
        TimeSpan interval,
        ICanTell receiver,
        object message,
        IActorRef sender,
        ICancelable cancelable
    )
    {
        lock (_lock)
            ScheduleTellRepeatedly(initialDelay, interval, receiver, message, sender, cancelable);
    }
}
