using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using AdhdEeg.Clustering.Wire;
using AdhdEeg.Recordings;
using Akka.Actor;
using Akka.Cluster;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Runs one node as a process, with its health and metrics, until it is told to stop or loses its place in the cluster.</summary>
public static class NodeHost
{
    /// <summary>Room for a study file, and no more.</summary>
    private const int MaxRequestBytes = 256 * 1024;

    /// <summary>Returns the exit code: 0 after a stop or a leave, 1 where a supervisor should start the node again, 2 for bad settings.</summary>
    public static async Task<int> Run(string role, string[] arguments, Func<NodeRuntime, NodeRuntime> addRole)
    {
        if (arguments.Any(argument => argument is "--help" or "-h" or "-?"))
        {
            Console.Write($"One {role} node of an AdhdEeg cluster. {NodeSettingsReader.Help}");
            return 0;
        }

        try
        {
            var options = NodeSettingsReader.Read(arguments, role == Roles.Seed);
            options.Check(takesCommands: role == Roles.Seed);
            using var logging = LoggerFactory.Create(builder => Configure(builder, options));
            return await Serve(addRole(new NodeRuntime(options, logging)), logging);
        }
        catch (Exception error)
            when (error
                    is InputException
                        or IOException
                        or SocketException
                        or AggregateException
                        or Akka.Remote.RemoteTransportException
            )
        {
            await Console.Error.WriteLineAsync(
                error is InputException
                    ? error.Message
                    : $"The node cannot start: {error.GetBaseException().Message}. Check its host, port and http-port."
            );
            return error is InputException ? 2 : 1;
        }
    }

    private static void Configure(ILoggingBuilder builder, NodeOptions options)
    {
        builder
            .SetMinimumLevel(Enum.Parse<LogLevel>(options.LogLevel))
            .AddFilter("Microsoft", LogLevel.Critical)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        const string Stamp = "yyyy-MM-ddTHH:mm:ss.fffZ";
        if (options.LogFormat == "json")
            builder.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Stamp, true));
        else
            builder.AddSimpleConsole(text =>
                (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = (Stamp + " ", true, true)
            );
    }

    private static async Task<int> Serve(NodeRuntime runtime, ILoggerFactory logging)
    {
        var node = runtime.Node;
        var stop = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.TrySetResult();
        }

        using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
            interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        if (node.Options.StopWithInput)
            _ = Console
                .OpenStandardInput()
                .CopyToAsync(Stream.Null)
                .ContinueWith(_ => stop.TrySetResult(), TaskScheduler.Default);

        await using var web = Web(runtime, logging);
        await web.StartAsync();
        var bound = new Uri(web.Urls.First());
        node.Endpoint =
            $"{bound.Scheme}://{(bound.Host is "0.0.0.0" or "[::]" ? node.Options.Host : bound.Host)}:{bound.Port}";
        var starting = runtime.Start();
        if (starting.IsFaulted)
            await starting;
        node.Log.LogInformation(
            "Started as {Address}, serving {Endpoint}, with the store {Store}.",
            Cluster.Get(node.System).SelfAddress,
            node.Endpoint,
            node.Store.Root
        );

        var joined = new TaskCompletionSource();
        Cluster.Get(node.System).RegisterOnMemberUp(joined.SetResult);
        _ = JoinCheck.WarnWhenOverdue(node, joined.Task);
        _ = JoinCheck.WarnOfAbsentSeeds(node, joined.Task);
        await Task.WhenAny(
            joined.Task,
            stop.Task,
            node.System.WhenTerminated,
            Task.Delay(TimeSpan.FromSeconds(node.Options.JoinSeconds))
        );
        if (joined.Task.IsCompleted)
            await Task.WhenAny(stop.Task, node.System.WhenTerminated);

        // A node with the wrong store stays up to say so, since starting it again would not help.
        if (node.StoreRefused)
            await stop.Task;
        var orderly =
            stop.Task.IsCompleted
            || CoordinatedShutdown.Get(node.System).ShutdownReason is CoordinatedShutdown.ClusterLeavingReason;
        if (!orderly)
        {
            var cause = joined.Task.IsCompleted
                ? "This node was removed from the cluster."
                : $"This node could not join a majority of the seeds. {JoinCheck.Advice(node.Options)}";
            node.Log.LogError("{Cause} Exiting, to be started again.", cause);
        }

        await runtime
            .DisposeAsync()
            .AsTask()
            .WaitAsync(TimeSpan.FromSeconds(joined.Task.IsCompleted ? 25 : 2))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return orderly ? 0 : 1;
    }

    private static WebApplication Web(NodeRuntime runtime, ILoggerFactory logging)
    {
        var node = runtime.Node;
        var options = node.Options;
        var certificate = options.HttpCertificate is null
            ? null
            : MutualTls.LoadCertificate(options.HttpCertificate, options.HttpKey);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .Services.AddRoutingCore()
            .AddSingleton(logging)
            .AddSingleton<Microsoft.Extensions.Hosting.IHostLifetime, OwnSignals>();
        builder.WebHost.UseKestrel(kestrel =>
        {
            (kestrel.Limits.MaxRequestBodySize, kestrel.AddServerHeader) = (MaxRequestBytes, false);
            kestrel.Listen(
                options.HttpHost == "localhost" ? IPAddress.Loopback : IPAddress.Parse(options.HttpHost),
                options.HttpPort,
                listener =>
                {
                    if (certificate is not null)
                        listener.UseHttps(certificate);
                }
            );
        });

        var web = builder.Build();
        web.MapGet("/health/live", context => context.Response.WriteAsync("live\n"));
        web.MapGet("/health/ready", context =>
        {
            var problem = node.Unready;
            context.Response.StatusCode = problem is null
                ? StatusCodes.Status200OK
                : StatusCodes.Status503ServiceUnavailable;
            return context.Response.WriteAsync($"{problem ?? "ready"}\n");
        });
        web.MapGet("/metrics", context =>
        {
            context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
            return node.Metrics.WriteTo(context.Response.Body, context.RequestAborted);
        });
        runtime.Routes.ForEach(map => map(web));
        return web;
    }

    /// <summary>The web host would stop serving on a signal, while the node still has to leave.</summary>
    private sealed class OwnSignals : Microsoft.Extensions.Hosting.IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
