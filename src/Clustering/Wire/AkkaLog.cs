using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Passes Akka's log to the node's.</summary>
internal sealed class AkkaLog : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    private readonly Destination _destination = Context.System.Settings.Setup.Get<Destination>().Value;

    public AkkaLog()
    {
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(Write);
    }

    private void Write(LogEvent entry)
    {
        var message = entry.Message?.ToString();
        var level = AkkaLogLevels.Choose(entry.LogLevel(), message ?? "", _destination.Embedded);
        var cause = entry.Cause is null ? "" : $" ({entry.Cause.Message})";
        _destination.Log.Log(level, "{Message}{Cause}", message, cause);
    }

    /// <summary>Akka constructs its loggers itself, so the node's log reaches this one as a setup.</summary>
    public sealed class Destination(ILogger log, bool embedded) : Akka.Actor.Setup.Setup
    {
        public ILogger Log => log;

        public bool Embedded => embedded;
    }
}
