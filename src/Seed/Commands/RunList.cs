using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Runs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The store's runs, each with its headline or with the command that resumes it.</summary>
public static class RunList
{
    /// <summary>Stands for the cluster's address in a command, since only the client knows how it reached the cluster.</summary>
    public const string Address = "HOST:PORT";

    internal static CommandReply Of(Node node)
    {
        var runs = RunFolder
            .All(node.Store)
            .Select(folder => EntryOf(folder, node))
            .OrderBy(run => run.Created)
            .ToList();
        if (runs.Count == 0)
            return CommandReply.Of("There are no runs.", new { runs });

        string[] header = ["run", "method", "accuracy", "AUC", "state", "started"];
        var rows = runs.Select(run =>
            new[]
            {
                run.Run,
                run.Method,
                AccuracyOf(run),
                ReplyText.Auc(run.Auc),
                StateOf(run),
                Invariant($"{run.Created:u}"),
            }
        );
        List<string> commands = [.. runs.Where(run => run.Resume is not null).Select(run => $"  {run.Resume}")];
        List<string> lines =
        [
            ReplyText.Table([header, .. rows]),
            .. commands.Count == 0 ? [] : commands.Prepend("\nTo resume:"),
        ];
        return CommandReply.Of(string.Join('\n', lines), new { runs });
    }

    private static string AccuracyOf(Entry run) =>
        ReplyText.Percent(run.Accuracy) + (run.Protocol == Protocols.TestCohort ? " on a test cohort" : "");

    private static string StateOf(Entry run) => run.Trouble is null ? run.State : $"{run.State}, {run.Trouble}";

    private static Entry EntryOf(RunFolder folder, Node node)
    {
        var results = new RunResults(folder);
        var entry = new Entry(
            folder.Id,
            folder.Run.Dataset.Name,
            folder.Run.Study.Method,
            folder.Run.Created,
            results.IsFinished
        );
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
        return $"adhdeeg resume {folder.Id}{(isUsualStore ? "" : $" --store {Quoted(node.Options.Store)}")}";
    }

    /// <summary>A path as one word of the user's shell.</summary>
    private static string Quoted(string path)
    {
        if (path.All(letter => char.IsLetterOrDigit(letter) || letter is '/' or '.' or '_' or '-'))
            return path;
        return OperatingSystem.IsWindows()
            ? $"\"{path}\""
            : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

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
