using System.CommandLine;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store;

namespace AdhdEeg.Cli;

/// <summary>The options that several commands share.</summary>
internal static class Switches
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Writes the result as one JSON object.", Recursive = true };

    public static Option<bool> Verbose { get; } = new("--verbose") { Description = "Adds stack traces and the cluster's log.", Recursive = true };

    public static Option<string> Store { get; } = new("--store") { Description = "The folder of datasets and runs.", DefaultValueFactory = _ => "adhdeeg-store" };

    public static Option<bool> Anonymise { get; } = new("--anonymise", "--anonymize") { Description = "Replaces subjects' names and paths." };

    public static StoreFolder StoreOf(ParseResult parsed) => new(parsed.GetRequiredValue(Store));

    /// <summary>A run, by its name or by the path of its folder or its report.</summary>
    public static RunResults RunOf(ParseResult parsed, string run)
    {
        var folder = new DirectoryInfo(File.Exists(run) ? Path.GetDirectoryName(Path.GetFullPath(run))! : run);
        return folder is { Exists: true, Parent: { Name: "runs", Parent: { } store } } ? RunResults.Finished(new StoreFolder(store.FullName), folder.Name) : RunResults.Finished(StoreOf(parsed), run);
    }
}
