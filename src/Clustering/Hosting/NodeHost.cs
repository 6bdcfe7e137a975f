using System.Net.Sockets;
using AdhdEeg.Clustering.Settings;
using AdhdEeg.Recordings;
using AdhdEeg.Studies;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Runs one node as a process, until it is told to stop or loses its place in the cluster.</summary>
public static class NodeHost
{
    private const int Success = 0;
    private const int NeedsRestart = 1;
    private const int BadSettings = 2;

    private static readonly TimeSpan TimeToLeave = TimeSpan.FromSeconds(25);
    private static readonly TimeSpan TimeToStopUnjoined = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Returns the exit code: 0 after a stop or a leave, 1 where a supervisor should start the node again,
    /// and 2 for bad settings.
    /// </summary>
    public static async Task<int> Run(string role, string[] arguments, Func<NodeBuilder, NodeBuilder> addRole)
    {
        if (arguments.Any(argument => argument is "--help" or "-h" or "-?"))
        {
            Console.Write($"One {role} node of an AdhdEeg cluster. {NodeSettingsReader.Help}");
            return Success;
        }

        try
        {
            var options = NodeSettingsReader.Read(arguments, isSeed: role == Roles.Seed);
            using var logging = NodeLogging.Create(options);
            return await Serve(addRole(new NodeBuilder(options, logging)));
        }
        catch (Exception error) when (error is InputException or StudyException or OptionsValidationException)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return BadSettings;
        }
        catch (Exception error)
            when (error is IOException or SocketException or AggregateException or RemoteTransportException)
        {
            await Console.Error.WriteLineAsync(
                $"The node cannot start: {error.GetBaseException().Message}. Check its host, port and http-port."
            );
            return NeedsRestart;
        }
    }

    private static async Task<int> Serve(NodeBuilder builder)
    {
        var node = builder.Node;
        using var stop = new StopRequest(node.Options.StopWithInput);
        var host = builder.Build();
        await host.StartAsync();
        node.Log.LogInformation(
            "Started as {Address}, serving {Endpoint}, with the store {Store}.",
            Cluster.Get(node.System).SelfAddress,
            node.Endpoint,
            node.Store.Root
        );

        var joined = JoinCheck.Watch(node);
        await WaitForTheEnd(node, joined, stop.Received);

        var hasLeft = CoordinatedShutdown.Get(node.System).ShutdownReason is CoordinatedShutdown.ClusterLeavingReason;
        var isOrderly = stop.Received.IsCompleted || hasLeft;
        if (!isOrderly)
            LogFailure(node, hasJoined: joined.IsCompleted);

        var limit = joined.IsCompleted ? TimeToLeave : TimeToStopUnjoined;
        await Stop(host).WaitAsync(limit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return isOrderly ? Success : NeedsRestart;
    }

    private static async Task WaitForTheEnd(Node node, Task joined, Task stopRequested)
    {
        var terminated = node.System.WhenTerminated;
        var timeToJoin = Task.Delay(TimeSpan.FromSeconds(node.Options.JoinSeconds));
        await Task.WhenAny(joined, timeToJoin, stopRequested, terminated);
        if (joined.IsCompleted)
            await Task.WhenAny(stopRequested, terminated);

        // A node with the wrong store stays up to say so, since starting it again would not help.
        if (node.StoreRefused)
            await stopRequested;
    }

    private static void LogFailure(Node node, bool hasJoined)
    {
        var cause = hasJoined
            ? "This node was removed from the cluster."
            : $"This node could not join a majority of the seeds. {JoinCheck.Advice(node.Options)}";
        node.Log.LogError("{Cause} Exiting, to be started again.", cause);
    }

    private static async Task Stop(IHost host)
    {
        // The node leaves whatever the token says. The web server then does not wait for its clients.
        await host.StopAsync(new CancellationToken(canceled: true));
        host.Dispose();
    }
}
