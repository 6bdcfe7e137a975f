using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Listings;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The store's runs, each with its headline or with the command that resumes it.</summary>
public static class RunList
{
    /// <summary>
    /// Stands for the cluster's address in a command. The client replaces it with the one that it used.
    /// </summary>
    public const string Address = "HOST:PORT";

    private static readonly string[] Header = ["run", "method", "accuracy", "AUC", "state", "started"];

    internal static CommandReply For(Node node)
    {
        var runs = RunListing.All(node.Store).ConvertAll(run => WithResumeCommand(run, node));
        var outcome = ReplyText.Done(runs.Count == 0 ? "There are no runs." : Text(runs), new { runs });
        return new CommandReply(outcome with { Warnings = [.. runs.Select(run => run.Damage).OfType<string>()] });
    }

    private static string Text(List<RunListing> runs)
    {
        var table = ReplyText.Table([Header, .. runs.Select(Row)]);
        var commands = runs.Where(run => run.Resume is not null).Select(run => $"  {run.Resume}").ToList();
        return commands.Count == 0 ? table : $"{table}\n\nTo resume:\n{string.Join('\n', commands)}";
    }

    private static string[] Row(RunListing run) =>
        [
            run.Run,
            run.Method,
            run.DescribeAccuracy(),
            ReplyText.Auc(run.Auc),
            run.DescribeState(),
            Invariant($"{run.Created:u}"),
        ];

    private static RunListing WithResumeCommand(RunListing run, Node node) =>
        run is { Finished: false, Damage: null } ? run with { Resume = ResumeCommand(run.Run, node) } : run;

    private static string ResumeCommand(string run, Node node)
    {
        if (!node.Options.Embedded)
            return $"adhdeeg {Address} run resume {run} --wait";
        var isUsualStore = node.Options.Store == new NodeOptions().Store;
        var storeSwitch = isUsualStore ? "" : $" --store {Quoted(node.Options.Store)}";
        return $"adhdeeg resume {run}{storeSwitch}";
    }

    /// <summary>A path as one word of the user's shell.</summary>
    private static string Quoted(string path)
    {
        if (path.All(letter => char.IsLetterOrDigit(letter) || letter is '/' or '.' or '_' or '-'))
            return path;
        if (OperatingSystem.IsWindows())
            return $"\"{path}\"";

        // A quote inside single quotes is written by closing them, escaping it, and opening them again.
        var escaped = path.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }
}
