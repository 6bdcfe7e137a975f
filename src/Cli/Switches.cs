using System.CommandLine;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store;

namespace AdhdEeg.Cli;

/// <summary>The options that several commands share.</summary>
internal static class Switches
{
    public static Option<bool> Json { get; } =
        new("--json") { Description = "Writes the result as one JSON object.", Recursive = true };

    public static Option<bool> Verbose { get; } =
        new("--verbose") { Description = "Adds stack traces and the cluster's log.", Recursive = true };

    public static Option<string> Store { get; } =
        new("--store") { Description = "The folder of datasets and runs.", DefaultValueFactory = _ => "adhdeeg-store" };

    public static Option<bool> Anonymise { get; } =
        new("--anonymise", "--anonymize") { Description = "Replaces subjects' names and paths." };

    public static string RunNames => "its id, any unique part of that, or latest";

    /// <summary>The switches that a command takes, with those that it has from the commands above it.</summary>
    public static IEnumerable<string> NamesOf(Command command)
    {
        var inherited = command.Parents.OfType<Command>().SelectMany(Inherited);
        return command.Options.Concat(inherited).Select(option => option.Name);

        static IEnumerable<Option> Inherited(Command parent) =>
            parent
                .Options.Where(option => option.Recursive)
                .Concat(parent.Parents.OfType<Command>().SelectMany(Inherited));
    }

    public static StoreFolder StoreOf(ParseResult parsed) => new(parsed.GetRequiredValue(Store));

    /// <summary>A run, by any of its names or by the path of its folder or its report.</summary>
    public static RunResults RunOf(ParseResult parsed, string run)
    {
        var folder = new DirectoryInfo(File.Exists(run) ? Path.GetDirectoryName(Path.GetFullPath(run))! : run);
        return folder is { Exists: true, Parent: { Name: "runs", Parent: { } store } }
            ? RunResults.Finished(new StoreFolder(store.FullName), folder.Name)
            : RunResults.Finished(StoreOf(parsed), run);
    }
}
