using System.CommandLine;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Recordings;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>up</c>: a cluster of separate processes on this machine, until Ctrl-C.</summary>
internal sealed class UpCommand
{
    private const int MostNodesOfARole = 256;

    private readonly Option<int> _seeds = Count("--seeds", "How many seeds.", 1);
    private readonly Option<int> _preprocess = Count("--preprocess", "How many preprocess nodes.", 2);
    private readonly Option<int> _trainers = Count("--trainers", "How many trainers.", 1);

    private readonly Option<int?> _cores = new("--cores")
    {
        Description = "Threads of each preprocess node. The default shares this machine's cores among them.",
    };

    private readonly Option<string[]> _data = new("--data")
    {
        Description = "A folder that commands may read cohorts from. Repeat it for more.",
        Required = true,
    };

    private readonly Option<int> _port = new("--port")
    {
        Description = "The first seed's port for commands. The default is any free one.",
    };

    public static Command Create()
    {
        const string Description = "Starts a cluster of separate processes on this machine, and stops it on Ctrl-C.";
        var up = new UpCommand();
        var command = new Command("up", Description)
        {
            up._preprocess,
            up._seeds,
            up._trainers,
            up._cores,
            up._data,
            up._port,
            Switches.Store,
        };
        command.SetAction(up.Run);
        return command;
    }

    private static Option<int> Count(string name, string description, int usual) =>
        new(name) { Description = description, DefaultValueFactory = _ => usual };

    private static void ShowReady(IReadOnlyList<NodeProcess> nodes, Output output)
    {
        static string[] Row(NodeProcess node) =>
            [node.Role, $"pid {node.Process.Id}", node.Address, $"http://{node.Endpoint}/metrics"];

        var endpoint = nodes[0].Endpoint;
        var status = $"http://{endpoint}/";
        var table = ReplyText.Table(nodes.Select(Row));
        var described = nodes.Select(node => new
        {
            node.Role,
            Pid = node.Process.Id,
            node.Address,
            node.Endpoint,
        });
        string[] lines =
        [
            table,
            $"The cluster is ready. Try: adhdeeg {endpoint} cluster show",
            $"Status page: {status}",
            "Ctrl-C stops it.",
        ];
        output.Show(
            string.Join('\n', lines),
            new
            {
                endpoint,
                status,
                Nodes = described,
            }
        );
    }

    private async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var layout = ReadLayout(parsed);
        var dataRoots = parsed.GetRequiredValue(_data);
        if (dataRoots.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            throw new InputException(missing, "there is no such folder. Correct --data.");

        await using var cluster = new ProcessCluster(layout, Switches.StoreOf(parsed).Root, dataRoots);
        await cluster.WhenReady(cancellation);
        ShowReady(cluster.Nodes, new Output(parsed));

        var exited = Task.WhenAll(cluster.Nodes.Select(node => node.Process.WaitForExitAsync(cancellation)));
        await exited.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!cancellation.IsCancellationRequested)
            throw new InvalidOperationException("Every node has stopped. Their last lines are above.");
        return 0;
    }

    private ClusterLayout ReadLayout(ParseResult parsed)
    {
        var seeds = parsed.GetValue(_seeds);
        var preprocess = parsed.GetValue(_preprocess);
        var trainers = parsed.GetValue(_trainers);
        int[] counts = [seeds, preprocess, trainers];
        if (seeds < 1 || counts.Any(count => count is < 0 or > MostNodesOfARole))
        {
            throw new InputException(
                "up",
                $"it needs one or more seeds, and up to {MostNodesOfARole} nodes of each role."
            );
        }

        return new ClusterLayout(seeds, preprocess, trainers, parsed.GetValue(_port), parsed.GetValue(_cores));
    }
}
