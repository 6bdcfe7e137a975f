using System.Net.Sockets;
using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Passes Akka's log to the node's.</summary>
internal sealed class AkkaLog : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    /// <summary>
    /// Nodes start in any order, so a seed that does not listen yet is no fault. Akka warns of it at once, in these words.
    /// The node itself warns when joining takes long, and when a member stops answering.
    /// </summary>
    private static readonly string[] SignsOfWaiting =
    [
        new SocketException((int)SocketError.ConnectionRefused).Message,
        "Couldn't join seed nodes",
    ];

    public AkkaLog()
    {
        var log = Context.System.Settings.Setup.Get<Destination>().Value.Log;
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(entry =>
        {
            var message = entry.Message?.ToString() ?? "";
            var cause = entry.Cause is null ? "" : $" ({entry.Cause.Message})";
            log.Log(LevelOf(entry, message), "{Message}{Cause}", message, cause);
        });
    }

    private static LogLevel LevelOf(LogEvent entry, string message) => entry switch
    {
        Error => LogLevel.Error,
        Warning when !IsSignOfWaiting(message) => LogLevel.Warning,
        _ => LogLevel.Debug,
    };

    private static bool IsSignOfWaiting(string message) =>
        SignsOfWaiting.Any(sign => message.Contains(sign, StringComparison.Ordinal));

    public sealed class Destination(ILogger log) : Akka.Actor.Setup.Setup
    {
        public ILogger Log => log;
    }
}
