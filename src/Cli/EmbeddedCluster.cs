using System.CommandLine;
using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.PreprocessNode;
using AdhdEeg.Seed;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;
using AdhdEeg.TrainerNode;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Cli;

/// <summary>All three roles in this process, as a one-node cluster on loopback and a free port.</summary>
internal sealed class EmbeddedCluster : IAsyncDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(25);

    private readonly Output _output;
    private readonly NodeRuntime _node;
    private readonly Task _started;
    private Task _rehearsal = Task.CompletedTask;

    /// <summary>Starts the cluster in the background, so that the caller can check its input meanwhile.</summary>
    public EmbeddedCluster(ParseResult parsed)
    {
        _output = new Output(parsed);
        var logging = _output.IsVerbose ? Verbose() : NullLoggerFactory.Instance;
        _node = new NodeRuntime(NodeOptions.ForEmbedded(parsed.GetRequiredValue(Switches.Store)), logging)
            .AddSeedRole()
            .AddPreprocessRole()
            .AddTrainerRole();
        _started = Task.Run(_node.Start);
    }

    /// <summary>Runs a command of the catalogue, and follows any job that it starts to its end.</summary>
    public async Task<JobOutcome> Run(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        if ((palette, command) is ("dataset", "build") && !_started.IsCompleted && Environment.ProcessorCount > 1)
            _rehearsal = Task.Factory.StartNew(
                BuildRehearsal.Run,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        await _started;
        var catalogue = Catalogue.On(_node.Node);
        var reply = await catalogue(palette, command, arguments, cancellation);
        return await _output.Follow(catalogue, reply, Poll, cancellation);
    }

    /// <summary>All that matters is in the store, so there is nobody to take leave of.</summary>
    public async ValueTask DisposeAsync()
    {
        await _node.Finish();

        // The tests run many commands in one process. Otherwise the process ends now, and the actors with it.
        if (AppContext.TryGetSwitch("AdhdEeg.ProcessOutlivesCommand", out var outlives) && outlives)
        {
            await _started.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await _node.DisposeAsync();
        }

        // It has a folder to remove. If it failed, as without a temporary folder, only time was lost.
        await _rehearsal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static ILoggerFactory Verbose() =>
        LoggerFactory.Create(builder =>
            builder.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        );
}
