using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Passes Akka's log to the node's.</summary>
internal sealed class AkkaLog : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    public AkkaLog()
    {
        var log = Context.System.Settings.Setup.Get<Destination>().Value.Log;
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(entry => log.Log(entry switch { Error => LogLevel.Error, Warning => LogLevel.Warning, _ => LogLevel.Debug }, "{Message}{Cause}",
            entry.Message?.ToString(), entry.Cause is null ? "" : $" ({entry.Cause.Message})"));
    }

    public sealed class Destination(ILogger log) : Akka.Actor.Setup.Setup
    {
        public ILogger Log => log;
    }
}
