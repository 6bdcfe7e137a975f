using System.CommandLine;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Cli;

/// <summary>The options and arguments that several commands share.</summary>
internal static class Switches
{
    /// <summary>The ways to name a run, for a command's help.</summary>
    public const string RunNames = "its id, any unique part of that, or latest";

    public static Option<bool> Json { get; } =
        new("--json") { Description = "Writes the result as one JSON object.", Recursive = true };

    public static Option<bool> Verbose { get; } =
        new("--verbose") { Description = "Adds stack traces and the cluster's log.", Recursive = true };

    public static Option<string> Store { get; } =
        new("--store") { Description = "The folder of datasets and runs.", DefaultValueFactory = _ => "adhdeeg-store" };

    public static Option<bool> Anonymise { get; } =
        new("--anonymise", "--anonymize") { Description = ErrandCommands.Anonymise.Description };

    public static Argument<string> Run { get; } = new("run") { Description = $"A finished run: {RunNames}." };

    /// <summary>The option that says where a command writes.</summary>
    public static Option<string?> Out(string description) =>
        new("--out", "--output", "-o") { Description = description };

    /// <summary>The switches that a command takes, with those that it has from the commands above it.</summary>
    public static IEnumerable<string> NamesOf(Command command) =>
        command.Options.Concat(Inherited(command)).Select(option => option.Name);

    public static StoreFolder StoreOf(ParseResult parsed) => new(parsed.GetRequiredValue(Store));

    /// <summary>A finished run, by any of its names or by the path of its folder or its report.</summary>
    public static RunResults FindRun(ParseResult parsed, string nameOrPath) =>
        RunResults.Finished(RunFolder.At(nameOrPath) ?? RunFolder.Existing(StoreOf(parsed), nameOrPath));

    private static List<Option> Inherited(Command command)
    {
        var options = new List<Option>();
        foreach (var parent in command.Parents.OfType<Command>())
        {
            options.AddRange(parent.Options.Where(option => option.Recursive));
            options.AddRange(Inherited(parent));
        }

        return options;
    }
}
