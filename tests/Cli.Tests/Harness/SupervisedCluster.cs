namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>What can happen to a node's process.</summary>
internal enum Blow
{
    Kill,
    Terminate,

    /// <summary>It is frozen until the cluster has given it up, and then wakes.</summary>
    Freeze,
}

/// <summary>A cluster whose nodes are started again when they end, as a supervisor does.</summary>
internal sealed class SupervisedCluster
{
    private readonly TestCluster _cluster;
    private readonly string[] _roles;
    private readonly TestNode[] _nodes;

    public SupervisedCluster(Lab lab, int seeds, int preprocess, int trainers)
    {
        _cluster = new TestCluster(lab, seeds, [.. TestCluster.Impatient, "--join-seconds", "30"]);
        _roles =
        [
            .. Enumerable.Repeat("seed", seeds),
            .. Enumerable.Repeat("preprocess", preprocess),
            .. Enumerable.Repeat("trainer", trainers),
        ];
        _nodes = [.. Enumerable.Range(0, _roles.Length).Select(Start)];
    }

    /// <inheritdoc cref="TestCluster.Endpoints"/>
    public string Endpoints => _cluster.Endpoints;

    public string Logs => TestNode.Logs(_nodes);

    public List<TestNode> Nodes(string role) => [.. _nodes.Where((_, place) => _roles[place] == role)];

    /// <summary>Strikes a node, and returns once its process has ended.</summary>
    /// <param name="witness">A seed that is not struck meanwhile. Only a freeze needs one.</param>
    public static async Task Strike(TestNode node, Blow blow, TestNode? witness = null)
    {
        if (blow == Blow.Freeze)
            await FreezeUntilRemoved(node, witness!);
        else
            await node.Process.Signal(blow == Blow.Kill ? "KILL" : "TERM");

        await node.Process.Exit();
    }

    /// <summary>Starts every node that has ended, until all are ready.</summary>
    public Task Heal() => Child.Until(RestartAndCheck, () => $"The cluster did not heal:\n{Logs}");

    private static async Task FreezeUntilRemoved(TestNode node, TestNode witness)
    {
        // A seed keeps its address, so the witness may have seen it leave before.
        int Departures() => witness.Process.Errors.Split($"{node.Address} has left").Length;

        var before = Departures();
        await node.Process.Signal("STOP");
        await Child.Until(() => Departures() > before || witness.Process.HasExited, () => witness.Process.Errors);
        await node.Process.Signal("CONT");
    }

    private bool RestartAndCheck()
    {
        for (var place = 0; place < _nodes.Length; place++)
        {
            if (_nodes[place].Process.HasExited)
                _nodes[place] = Start(place);
        }

        return _nodes.All(node => node.Process.Errors.Contains("Ready for work.", StringComparison.Ordinal));
    }

    private TestNode Start(int place) => _roles[place] == "seed" ? _cluster.Seed(place) : _cluster.Start(_roles[place]);
}
