using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>predict</c>: scores new recordings with a run's final model.</summary>
internal static class PredictCommand
{
    private static readonly Argument<string[]> Files = new("files")
    {
        Description = "Recordings, in any supported format.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var command = new Command("predict", ErrandCommands.PredictDescription) { Switches.Run, Files, Switches.Store };
        var settings = new BoundArguments(command, Catalogue.ReadingArguments);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, settings, cancellation)));
        return command;
    }

    private static int Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var results = Switches.FindRun(parsed, parsed.GetRequiredValue(Switches.Run));
        var context = new ErrandContext(DataRoots.Anywhere, Show: _ => { }, cancellation);
        var outcome = Scoring.Run(results, parsed.GetRequiredValue(Files), settings.Study(parsed), context);
        return new Output(parsed).Show(outcome);
    }
}
