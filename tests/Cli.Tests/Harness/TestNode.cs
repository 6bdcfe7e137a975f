using System.Globalization;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A node's process, with its address for other nodes and its endpoint for HTTP.</summary>
internal sealed record TestNode(Child Process, string Address, string Endpoint)
{
    public static HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>The logs of several nodes, for the message of a failure.</summary>
    public static string Logs(IEnumerable<TestNode> nodes) =>
        string.Join("\n\n", nodes.Select(node => node.Process.Errors));

    public Task Ready() => Process.Says("Ready for work.");

    /// <summary>Waits until this node has seen <paramref name="other"/> removed from the cluster.</summary>
    public Task SeesLeave(TestNode other) => Process.Says($"{other.Address} has left");

    /// <summary>What Prometheus would scrape.</summary>
    public string Metrics()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"http://{Endpoint}/metrics");
        using var response = Http.Send(request);
        using var reader = new StreamReader(response.Content.ReadAsStream());
        return reader.ReadToEnd();
    }

    /// <summary>The sum of the series whose names start with <paramref name="name"/>. There must be some.</summary>
    public double Metric(string name)
    {
        var lines = Metrics().Split('\n');
        var series = Array.FindAll(lines, line => line.StartsWith($"adhdeeg_{name}", StringComparison.Ordinal));
        Assert.True(series.Length > 0, $"The node shows no metric named {name}.");
        return series.Sum(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture));
    }

    /// <summary>Waits until this preprocess node has extracted something.</summary>
    public Task Works() => Child.Until(() => Metric("parts_total") > 0, () => $"It got no work:\n{Process.Errors}");
}
