using System.CommandLine;
using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Jobs;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>up</c>: a cluster of separate processes on this machine, until Ctrl-C.</summary>
internal static class UpCommand
{
    public static Command Create()
    {
        static Option<int> Count(string name, int usual) =>
            new($"--{name}")
            {
                Description = $"How many {(name == "preprocess" ? "preprocess nodes" : name)}.",
                DefaultValueFactory = _ => usual,
            };
        Option<int> seeds = Count("seeds", 1),
            preprocess = Count("preprocess", 2),
            trainers = Count("trainers", 1);
        var data = new Option<string[]>("--data")
        {
            Description = "A folder that commands may read cohorts from. Repeat it for more.",
            Required = true,
        };
        var port = new Option<int>("--port")
        {
            Description = "The first seed's port for commands. The default is any free one.",
        };
        var cores = new Option<int?>("--cores")
        {
            Description = "Threads of each preprocess node. The default shares this machine's cores among them.",
        };
        var command = new Command(
            "up",
            "Starts a cluster of separate processes on this machine, and stops it on Ctrl-C."
        )
        {
            preprocess,
            seeds,
            trainers,
            cores,
            data,
            port,
            Switches.Store,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var counts = new Dictionary<string, int>
                {
                    [Roles.Seed] = parsed.GetValue(seeds),
                    [Roles.Preprocess] = parsed.GetValue(preprocess),
                    [Roles.Trainer] = parsed.GetValue(trainers),
                };
                if (counts[Roles.Seed] < 1 || counts.Values.Any(count => count is < 0 or > 256))
                    throw new InputException("up", "it needs one or more seeds, and up to 256 nodes of each role.");
                if (parsed.GetRequiredValue(data).FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
                    throw new InputException(missing, "there is no such folder. Correct --data.");

                await using var cluster = new ProcessCluster(
                    counts,
                    Switches.StoreOf(parsed).Root,
                    parsed.GetRequiredValue(data),
                    parsed.GetValue(port),
                    parsed.GetValue(cores)
                );
                await cluster.WhenReady(cancellation);
                var endpoint = cluster.Nodes[0].Endpoint;
                var table = ReplyText.Table(
                    cluster.Nodes.Select(node =>
                        (string[])[node.Role, $"pid {node.Process.Id}", node.Address, $"http://{node.Endpoint}/metrics"]
                    )
                );
                new Output(parsed).Show(
                    $"{table}\nThe cluster is ready. Try: adhdeeg {endpoint} cluster show\nCtrl-C stops it.",
                    new
                    {
                        endpoint,
                        Nodes = cluster.Nodes.Select(node => new
                        {
                            node.Role,
                            Pid = node.Process.Id,
                            node.Address,
                            node.Endpoint,
                        }),
                    }
                );
                await Task.WhenAll(cluster.Nodes.Select(node => node.Process.WaitForExitAsync(cancellation)))
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                return cancellation.IsCancellationRequested
                    ? 0
                    : throw new InvalidOperationException("Every node has stopped. Their last lines are above.");
            }
        );
        return command;
    }
}
