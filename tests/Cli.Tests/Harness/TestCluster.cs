using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A node's process, and how to reach it.</summary>
internal sealed record TestNode(Child Process, string Address, string Endpoint)
{
    public static HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public Task Ready() => Process.Says("Ready for work.");

    /// <summary>The sum of a metric's series.</summary>
    public double Metric(string name)
    {
        using var reader = new StreamReader(
            Http.Send(new HttpRequestMessage(HttpMethod.Get, $"http://{Endpoint}/metrics")).Content.ReadAsStream()
        );
        return reader
            .ReadToEnd()
            .Split('\n')
            .Where(line => line.StartsWith($"adhdeeg_{name}", StringComparison.Ordinal))
            .Sum(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture));
    }

    public Task Works() => Child.Until(() => Metric("parts_total") > 0, () => $"It got no work:\n{Process.Errors}");
}

/// <summary>Nodes as real processes on loopback, with one store.</summary>
internal sealed class TestCluster(Lab lab, int seeds = 1, params string[] settings)
{
    private static int _lastPort = 20000 + Environment.ProcessId % 100 * 100;

    private readonly (int Remoting, int Http)[] _seeds =
    [
        .. Enumerable.Range(0, seeds).Select(_ => (FreePort(), FreePort())),
    ];

    /// <summary>A failure detector that keeps the tests short.</summary>
    public static string[] Impatient { get; } = ["--failure-seconds", "6"];

    /// <summary>What each node's command starts with, such as a program that takes rights away.</summary>
    public string[] Prefix { get; init; } = [];

    public string Endpoint => $"127.0.0.1:{_seeds[0].Http}";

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

    public TestNode Seed(int number = 0, params string[] own) => Start("seed", _seeds[number], own);

    public TestNode Start(string role, params string[] own) => Start(role, (FreePort(), FreePort()), own);

    public Child Command(params string[] arguments) => lab.Start([Endpoint, .. arguments, "--json"]);

    public async Task<JsonNode> Json(params string[] arguments) => (await Command(arguments).Exits(0)).Json;

    private TestNode Start(string role, (int Remoting, int Http) ports, string[] own) =>
        new(
            lab.Spawn([
                .. Prefix,
                Lab.Program,
                "node",
                role,
                "--port",
                $"{ports.Remoting}",
                "--http-port",
                $"{ports.Http}",
                "--seeds",
                SeedList,
                "--data",
                lab["data"],
                "--cores",
                "1",
                "--stop-with-input",
                .. settings,
                .. own,
            ]),
            $"127.0.0.1:{ports.Remoting}",
            $"127.0.0.1:{ports.Http}"
        );
}
