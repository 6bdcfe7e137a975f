using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using AkkaLogLevel = Akka.Event.LogLevel;

namespace AdhdEeg.Clustering.Wire;

/// <summary>
/// Says how serious an entry of Akka's log is. Akka also warns of waits that a healthy node has,
/// and only their words tell them from its other warnings.
/// </summary>
internal static class AkkaLogLevels
{
    /// <summary>
    /// Nodes start in any order, so a seed may not listen yet.
    /// <see cref="Hosting.JoinCheck"/> warns of one that never does,
    /// and <see cref="Hosting.NodeAgent"/> of a member that stops answering.
    /// </summary>
    private static readonly string[] WaitingForAnotherNode =
    [
        new SocketException((int)SocketError.ConnectionRefused).Message,
        "Couldn't join seed nodes",
    ];

    /// <summary>An embedded cluster asks for its shards so often that Akka warns within a second.</summary>
    private static readonly string[] WaitingForShards =
    [
        "Requested shard homes",
        "Trying to register to coordinator",
        "No coordinator found to register",
    ];

    /// <summary>
    /// What the sender and the receiver say of a late heartbeat.
    /// It is no fault on a busy machine, but it may explain why a node is later unreachable.
    /// </summary>
    private static readonly string[] LateHeartbeat =
    [
        "Scheduled sending of heartbeat was delayed",
        "heartbeat interval is growing too large",
    ];

    public static LogLevel Choose(AkkaLogLevel level, string message, bool embedded) =>
        level switch
        {
            AkkaLogLevel.ErrorLevel => LogLevel.Error,
            AkkaLogLevel.WarningLevel => ChooseForWarning(message, embedded),
            _ => LogLevel.Debug,
        };

    private static LogLevel ChooseForWarning(string message, bool embedded)
    {
        bool SaysAny(string[] phrases) => phrases.Any(phrase => message.Contains(phrase, StringComparison.Ordinal));

        if (SaysAny(WaitingForAnotherNode))
            return LogLevel.Debug;
        if (embedded && SaysAny(WaitingForShards))
            return LogLevel.Debug;
        if (SaysAny(LateHeartbeat))
            return LogLevel.Information;
        return LogLevel.Warning;
    }
}
