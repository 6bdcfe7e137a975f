using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Runs;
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
        var entries = RunFolder.All(node.Store).Select(folder => EntryOf(folder, node));
        var runs = entries.OrderBy(run => run.Created).ToList();
        return CommandReply.Of(runs.Count == 0 ? "There are no runs." : Text(runs), new { runs });
    }

    private static string Text(List<Entry> runs)
    {
        var table = ReplyText.Table([Header, .. runs.Select(Row)]);
        var commands = runs.Where(run => run.Resume is not null).Select(run => $"  {run.Resume}").ToList();
        return commands.Count == 0 ? table : $"{table}\n\nTo resume:\n{string.Join('\n', commands)}";
    }

    private static string[] Row(Entry run)
    {
        var accuracy = ReplyText.Percent(run.Accuracy);
        if (run.Protocol == Protocols.TestCohort)
            accuracy += " on a test cohort";
        else if (run.Protocol == Protocols.AcrossBatches)
            accuracy += " across batches";
        var state = run.Trouble is null ? run.State : $"{run.State}, {run.Trouble}";
        return [run.Run, run.Method, accuracy, ReplyText.Auc(run.Auc), state, Invariant($"{run.Created:u}")];
    }

    private static Entry EntryOf(RunFolder folder, Node node)
    {
        var results = new RunResults(folder);
        var run = folder.Run;
        var entry = new Entry(folder.Id, run.Dataset.Name, run.Study.Method, run.Created, results.IsFinished);
        if (!entry.Finished)
            return entry with { Resume = ResumeCommand(folder, node) };
        var headline = results.Headline();
        return entry with
        {
            Protocol = headline.Protocol,
            Accuracy = headline.Accuracy,
            Auc = headline.Auc,
            Trouble = headline.Trouble,
        };
    }

    private static string ResumeCommand(RunFolder folder, Node node)
    {
        if (!node.Options.Embedded)
            return $"adhdeeg {Address} run resume {folder.Id} --wait";
        var isUsualStore = node.Options.Store == new NodeOptions().Store;
        var storeSwitch = isUsualStore ? "" : $" --store {Quoted(node.Options.Store)}";
        return $"adhdeeg resume {folder.Id}{storeSwitch}";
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

    /// <summary>One run of the list. Its properties are keys of the JSON.</summary>
    private sealed record Entry(string Run, string Dataset, string Method, DateTimeOffset Created, bool Finished)
    {
        public string State => Finished ? "finished" : "unfinished";

        public string? Protocol { get; init; }

        public double? Accuracy { get; init; }

        public double? Auc { get; init; }

        public string? Trouble { get; init; }

        public string? Resume { get; init; }
    }
}
