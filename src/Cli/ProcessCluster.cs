using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using AdhdEeg.Clustering;

namespace AdhdEeg.Cli;

/// <summary>A node that this process started.</summary>
internal sealed record NodeProcess(string Role, string Address, string Endpoint, Process Process);

/// <summary>Nodes as child processes on loopback. Each stops when its input closes, so none outlives this process.</summary>
internal sealed class ProcessCluster : IAsyncDisposable
{
    private volatile bool _stopping;

    public ProcessCluster(
        IReadOnlyDictionary<string, int> counts,
        string store,
        string[] data,
        int firstHttpPort,
        int? cores
    )
    {
        var roles = counts.SelectMany(role => Enumerable.Repeat(role.Key, role.Value)).ToList();
        var ports = FreePorts(2 * roles.Count);
        if (firstHttpPort != 0)
            ports[1] = firstHttpPort;
        var seeds = string.Join(
            ',',
            Enumerable.Range(0, counts[Roles.Seed]).Select(seed => $"127.0.0.1:{ports[2 * seed]}")
        );
        cores ??= Math.Max(1, Environment.ProcessorCount / Math.Max(1, counts[Roles.Preprocess]));
        Nodes =
        [
            .. roles.Select(
                (role, index) =>
                    new NodeProcess(
                        role,
                        $"127.0.0.1:{ports[2 * index]}",
                        $"127.0.0.1:{ports[2 * index + 1]}",
                        Start([
                            "node",
                            role,
                            "--host",
                            "127.0.0.1",
                            "--http-host",
                            "127.0.0.1",
                            "--port",
                            $"{ports[2 * index]}",
                            "--http-port",
                            $"{ports[2 * index + 1]}",
                            "--seeds",
                            seeds,
                            "--store",
                            store,
                            "--data",
                            string.Join(',', data.Select(folder => Path.GetFullPath(folder))),
                            "--cores",
                            $"{cores}",
                            "--stop-with-input",
                        ])
                    )
            ),
        ];
    }

    /// <summary>The seeds come first.</summary>
    public IReadOnlyList<NodeProcess> Nodes { get; }

    public async Task WhenReady(CancellationToken cancellation)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        foreach (var node in Nodes)
        {
            while (!await IsReady(client, node, cancellation))
            {
                if (Nodes.FirstOrDefault(each => each.Process.HasExited) is { } dead)
                {
                    // This returns once its last lines are passed on.
                    await dead.Process.WaitForExitAsync(cancellation);
                    throw new InvalidOperationException(
                        $"The {dead.Role} node at {dead.Address} stopped while starting. Its last lines are above."
                    );
                }

                await Task.Delay(200, cancellation);
            }
        }
    }

    /// <summary>The seeds go last, so that the others have somebody to take leave of.</summary>
    public async ValueTask DisposeAsync()
    {
        _stopping = true;
        foreach (var together in Nodes.GroupBy(node => node.Role == Roles.Seed).OrderBy(group => group.Key))
        {
            foreach (var node in together)
                node.Process.StandardInput.BaseStream.Dispose();
            await Task.WhenAll(together.Select(node => node.Process.WaitForExitAsync()))
                .WaitAsync(TimeSpan.FromSeconds(5))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            foreach (var node in together)
                node.Process.Kill();
        }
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

    private static int[] FreePorts(int count)
    {
        var listeners = Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        listeners.ForEach(listener => listener.Dispose());
        return ports;
    }

    private Process Start(string[] arguments)
    {
        var program = Environment.ProcessPath!;
        string[] assembly =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(ProcessCluster).Assembly.Location] : [];
        var start = new ProcessStartInfo(program, [.. assembly, .. arguments])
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
