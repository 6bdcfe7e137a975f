using System.CommandLine;
using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.PreprocessNode;
using AdhdEeg.Seed;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;
using AdhdEeg.TrainerNode;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Cli;

/// <summary>All three roles in this process, as a one-node cluster on loopback and a free port.</summary>
internal sealed class EmbeddedCluster : IAsyncDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(25);

    private readonly Output _output;
    private readonly ILoggerFactory _logging;
    private readonly Node _node;
    private readonly Task<IHost> _started;
    private Task _rehearsal = Task.CompletedTask;

    /// <summary>Starts the cluster in the background, so that the caller can check its input meanwhile.</summary>
    public EmbeddedCluster(ParseResult parsed)
    {
        _output = new Output(parsed);
        _logging = _output.IsVerbose ? LoggerFactory.Create(ConfigureVerboseLog) : NullLoggerFactory.Instance;
        var options = NodeOptions.ForEmbedded(parsed.GetRequiredValue(Switches.Store));
        var builder = new NodeBuilder(options, _logging).AddSeedRole().AddPreprocessRole().AddTrainerRole();
        _node = builder.Node;
        _started = Task.Run(() => Start(builder));
    }

    /// <summary>Set by a program that runs many commands in one process, as the tests do.</summary>
    private static bool ProcessOutlivesCommand =>
        AppContext.TryGetSwitch("AdhdEeg.ProcessOutlivesCommand", out var isSet) && isSet;

    /// <summary>Runs a command of the catalogue, and follows any job that it starts to its end.</summary>
    public async Task<JobOutcome> Run(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        var isBuild = palette == "dataset" && command == "build";
        var hasIdleCore = !_started.IsCompleted && Environment.ProcessorCount > 1;
        if (isBuild && hasIdleCore)
            _rehearsal = BuildRehearsal.Start();

        await _started;
        var catalogue = Catalogue.On(_node);
        var reply = await catalogue(palette, command, arguments, cancellation);
        return await _output.Follow(catalogue, reply, Poll, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await _node.StopWork();

        // All that matters is now in the store. A process that is about to end need not spend time on more.
        if (ProcessOutlivesCommand)
            await StopHost();

        // It has a folder to remove. If it failed, as without a temporary folder, only time was lost.
        await _rehearsal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<IHost> Start(NodeBuilder builder)
    {
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    private static void ConfigureVerboseLog(ILoggingBuilder builder) =>
        builder
            .AddFilter("Microsoft", LogLevel.Critical)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

    private async Task StopHost()
    {
        using (_logging)
        {
            using var host = await _started;
            await host.StopAsync();
        }
    }
}
