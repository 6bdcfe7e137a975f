using System.Diagnostics;
using AdhdEeg.Clustering;

namespace AdhdEeg.Cli;

/// <summary>What a <see cref="ProcessCluster"/> consists of.</summary>
/// <param name="CommandPort">The first seed's port for HTTP, or 0 for any free one.</param>
/// <param name="Cores">Threads of each preprocess node, or null to share this machine's among them.</param>
internal sealed record ClusterLayout(int Seeds, int PreprocessNodes, int Trainers, int CommandPort, int? Cores);

/// <summary>A node that this process started, with its address for other nodes and its endpoint for HTTP.</summary>
internal sealed record NodeProcess(string Role, string Address, string Endpoint, Process Process);

/// <summary>Nodes as child processes on loopback. Each stops with this one, when its input closes.</summary>
internal sealed class ProcessCluster : IAsyncDisposable
{
    private const string Loopback = "127.0.0.1";

    private static readonly TimeSpan ReadinessPoll = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan TimeToLeave = TimeSpan.FromSeconds(5);

    private readonly List<NodeProcess> _nodes = [];
    private readonly ReservedPorts _reserved = new();
    private volatile bool _stopping;

    public ProcessCluster(ClusterLayout layout, string store, string[] dataRoots)
    {
        string[] roles =
        [
            .. Enumerable.Repeat(Roles.Seed, layout.Seeds),
            .. Enumerable.Repeat(Roles.Preprocess, layout.PreprocessNodes),
            .. Enumerable.Repeat(Roles.Trainer, layout.Trainers),
        ];
        var ports = _reserved.Take(roles.Length);
        var httpPorts = _reserved.Take(roles.Length);
        _reserved.MakeAvailable();
        if (layout.CommandPort != 0)
            httpPorts[0] = layout.CommandPort;

        var shared = SharedSettings(layout, ports[..layout.Seeds], store, dataRoots);
        foreach (var (index, role) in roles.Index())
        {
            var port = ports[index];
            var httpPort = httpPorts[index];
            var process = Start(["node", role, $"--port={port}", $"--http-port={httpPort}", .. shared]);
            _nodes.Add(new NodeProcess(role, $"{Loopback}:{port}", $"{Loopback}:{httpPort}", process));
        }
    }

    /// <summary>The seeds come first.</summary>
    public IReadOnlyList<NodeProcess> Nodes => _nodes;

    public async Task WhenReady(CancellationToken cancellation)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        foreach (var node in _nodes)
        {
            while (!await IsReady(client, node, cancellation))
            {
                await ThrowIfAnyStopped(cancellation);
                await Task.Delay(ReadinessPoll, cancellation);
            }
        }
    }

    /// <summary>The seeds stop last, since the other nodes need them in order to leave.</summary>
    public async ValueTask DisposeAsync()
    {
        _stopping = true;
        await Stop(_nodes.FindAll(node => node.Role != Roles.Seed));
        await Stop(_nodes.FindAll(node => node.Role == Roles.Seed));
        _reserved.Dispose();
    }

    private static string[] SharedSettings(ClusterLayout layout, int[] seedPorts, string store, string[] dataRoots)
    {
        var seeds = string.Join(',', seedPorts.Select(port => $"{Loopback}:{port}"));
        var data = string.Join(',', dataRoots.Select(folder => Path.GetFullPath(folder)));
        var shareOfCores = Math.Max(1, Environment.ProcessorCount / Math.Max(1, layout.PreprocessNodes));
        return
        [
            $"--host={Loopback}",
            $"--http-host={Loopback}",
            $"--seeds={seeds}",
            $"--store={store}",
            $"--data={data}",
            $"--cores={layout.Cores ?? shareOfCores}",
            "--stop-with-input",
        ];
    }

    private static async Task<bool> IsReady(HttpClient client, NodeProcess node, CancellationToken cancellation)
    {
        try
        {
            using var response = await client.GetAsync($"http://{node.Endpoint}/health/ready", cancellation);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private static async Task Stop(List<NodeProcess> nodes)
    {
        foreach (var node in nodes)
            node.Process.StandardInput.BaseStream.Dispose();
        var exited = Task.WhenAll(nodes.Select(node => node.Process.WaitForExitAsync()));
        await exited.WaitAsync(TimeToLeave).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var node in nodes)
            node.Process.Kill();
    }

    private async Task ThrowIfAnyStopped(CancellationToken cancellation)
    {
        var stopped = _nodes.Find(node => node.Process.HasExited);
        if (stopped is null)
            return;

        // This returns once its last lines are passed on.
        await stopped.Process.WaitForExitAsync(cancellation);
        throw new InvalidOperationException(
            $"The {stopped.Role} node at {stopped.Address} stopped while starting. Its last lines are above."
        );
    }

    /// <summary>Runs this program again, in the way that it was itself run.</summary>
    private Process Start(string[] arguments)
    {
        var program = Environment.ProcessPath!;
        if (Path.GetFileNameWithoutExtension(program) == "dotnet")
            arguments = [typeof(ProcessCluster).Assembly.Location, .. arguments];
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var process = Process.Start(start)!;

        // Akka can log to standard output while it stops, and this command's is kept for its result.
        process.OutputDataReceived += (_, line) => PassOn(line.Data);
        process.ErrorDataReceived += (_, line) => PassOn(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    /// <summary>Ctrl-C reaches every node at once, and each would then warn that the others are gone.</summary>
    private void PassOn(string? logLine)
    {
        if (logLine is not null && !_stopping)
            Console.Error.WriteLine(logLine);
    }
}
