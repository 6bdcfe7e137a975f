using System.CommandLine;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Recordings;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Runs;
using AdhdEeg.TrainerNode.Errands.Predicting;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>predict</c>: scores new recordings with a model file, or with a run's final model.</summary>
internal static class PredictCommand
{
    private static readonly Argument<string> Model = new("model")
    {
        Description = $"A model file, or the folder of an export or a run. Or a finished run: {Switches.RunNames}.",
    };
    private static readonly Argument<string[]> Files = new("files")
    {
        Description = "Recordings in any supported format, or folders or zip archives of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var command = new Command("predict", ErrandCommands.PredictDescription)
        {
            Model,
            Files,
            PredictionsCsv.Target,
            Switches.Store,
        };
        var settings = new BoundArguments(command, Catalogue.ReadingArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, settings, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var csv = PredictionsCsv.AskedFor(parsed);
        var model = FindModel(parsed, parsed.GetRequiredValue(Model));
        var outcome = await LocalErrand.Run(
            context => PredictionErrand.Run(model, parsed.GetRequiredValue(Files), settings.Study(parsed), context),
            cancellation
        );
        return new Output(parsed).Show(csv?.Save(outcome) ?? outcome);
    }

    private static IFinalModel FindModel(ParseResult parsed, string name)
    {
        if (ModelFile.Recognises(name))
            return new ModelFile(name);

        // A file or a folder may happen to share its name with a run of the store.
        var namesRun = RunFolder.At(name) is not null || RunFolder.Matching(Switches.StoreOf(parsed), name).Count > 0;
        if (namesRun || !Path.Exists(name))
            return new RunModel(Switches.FindRun(parsed, name));

        return new ModelFile(ModelFileAt(name));
    }

    /// <summary>An export's folder and its weights both stand for the export's model file.</summary>
    private static string ModelFileAt(string path)
    {
        var isWeights = Path.GetFileName(path) == RunExport.WeightsName;
        if (File.Exists(path) && !isWeights)
            return path;

        var inExport = Path.Join(isWeights ? Path.GetDirectoryName(path) : path, ModelFile.UsualName);
        if (File.Exists(inExport))
            return inExport;

        var cause = isWeights
            ? $"it holds weights alone. Name the {ModelFile.UsualName} that export RUN writes."
            : $"it holds no run, and no {ModelFile.UsualName} from export RUN. Name the model before the recordings.";
        throw new InputException(path, cause);
    }
}
