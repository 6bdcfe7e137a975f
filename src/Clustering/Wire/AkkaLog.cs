using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Passes Akka's log to the node's.</summary>
internal sealed class AkkaLog : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    public AkkaLog()
    {
        var destination = Context.System.Settings.Setup.Get<Destination>().Value;
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(entry =>
        {
            var level = AkkaLogLevels.Of(entry, destination.Embedded);
            var cause = entry.Cause is null ? "" : $" ({entry.Cause.Message})";
            destination.Log.Log(level, "{Message}{Cause}", entry.Message?.ToString(), cause);
        });
    }

    public sealed class Destination(ILogger log, bool embedded) : Akka.Actor.Setup.Setup
    {
        public ILogger Log => log;

        public bool Embedded => embedded;
    }
}
