using System.CommandLine;
using System.CommandLine.Parsing;
using AdhdEeg.Seed.Replies;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>compare</c>: runs side by side, each tested against the first.</summary>
internal static class CompareCommand
{
    private static readonly Argument<string[]> Runs = new("runs")
    {
        Description = $"Two or more finished runs, each by {Switches.RunNames}.",
        Arity = new ArgumentArity(1, ComparisonReply.MostRuns),
        Validators = { RequireTwo },
    };

    public static Command Create()
    {
        var command = new Command("compare", ComparisonReply.Description) { Runs, Switches.Store };
        command.SetAction(Run);
        return command;
    }

    private static void RequireTwo(ArgumentResult runs)
    {
        if (runs.Tokens.Count < 2)
            runs.AddError(ComparisonReply.TooFew);
    }

    private static int Run(ParseResult parsed)
    {
        var names = parsed.GetRequiredValue(Runs);
        var runs = names.Select(name => Switches.FindRun(parsed, name));
        return new Output(parsed).Show(ComparisonReply.For(runs));
    }
}
