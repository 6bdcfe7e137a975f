using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Nodes as real processes on loopback, with one store.</summary>
internal sealed class TestCluster(Lab lab, int seeds = 1, params string[] settings)
{
    /// <summary>Each test process starts in a block of its own.</summary>
    private static int _lastPort = 20000 + Environment.ProcessId % 100 * 100;

    private readonly Ports[] _seeds = [.. Enumerable.Range(0, seeds).Select(_ => Ports.Free())];

    /// <summary>A failure detector that keeps the tests short.</summary>
    public static string[] Impatient { get; } = ["--failure-seconds", "6"];

    /// <summary>What each node's command starts with, such as a program that takes rights away.</summary>
    public string[] Prefix { get; init; } = [];

    /// <summary>Where the first seed takes commands.</summary>
    public string Endpoint => $"127.0.0.1:{_seeds[0].Http}";

    /// <summary>Where each seed takes commands, as a client is given them.</summary>
    public string Endpoints => string.Join(',', _seeds.Select(seed => $"127.0.0.1:{seed.Http}"));

    private string SeedList => string.Join(',', Enumerable.Range(0, _seeds.Length).Select(SeedAddress));

    /// <summary>A port below those that the system hands out by itself.</summary>
    public static int FreePort()
    {
        while (true)
        {
            try
            {
                var port = Interlocked.Increment(ref _lastPort);
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // It is taken, and the next one may not be.
            }
        }
    }

    public static Task Ready(params IEnumerable<TestNode> nodes) => Task.WhenAll(nodes.Select(node => node.Ready()));

    public string SeedAddress(int number) => $"127.0.0.1:{_seeds[number].Remoting}";

    public TestNode Seed(int number = 0, params string[] extra) => Start("seed", _seeds[number], extra);

    public TestNode Start(string role, params string[] extra) => Start(role, Ports.Free(), extra);

    /// <summary>Sends a command to the first seed.</summary>
    public Child Command(params string[] arguments) => lab.Start([Endpoint, .. arguments, "--json"]);

    /// <summary>Sends a command that must succeed, from a process that is already warm.</summary>
    public Task<JsonNode> Json(params string[] arguments) => lab.Json([Endpoint, .. arguments]);

    /// <summary>
    /// Asks where a job stands until <paramref name="holds"/> is true of the answer, and returns that.
    /// </summary>
    public async Task<JsonNode> JobWhen(string id, Func<JsonNode, bool> holds)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var job = await Json("job", "show", id);
            if (holds(job))
                return job;

            Assert.True(
                job["outcome"] is null && clock.Elapsed < Child.TimeToWait,
                $"The job is not as expected: {job}"
            );
            await Task.Delay(TimeSpan.FromMilliseconds(200));
        }
    }

    private TestNode Start(string role, Ports ports, string[] extra)
    {
        string[] usual =
        [
            $"--port={ports.Remoting}",
            $"--http-port={ports.Http}",
            $"--seeds={SeedList}",
            $"--data={lab["data"]}",
            "--cores=1",
            "--stop-with-input",
        ];
        var process = lab.Spawn([.. Prefix, Lab.Program, "node", role, .. usual, .. settings, .. extra]);
        return new TestNode(process, $"127.0.0.1:{ports.Remoting}", $"127.0.0.1:{ports.Http}");
    }

    private sealed record Ports(int Remoting, int Http)
    {
        public static Ports Free() => new(FreePort(), FreePort());
    }
}
