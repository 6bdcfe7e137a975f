using System.CommandLine;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Recordings;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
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

        var inExport = ExportedModelPath(name);
        if (name != RunFolder.Latest && File.Exists(inExport))
            return new ModelFile(inExport);

        // Any other file or folder may happen to share its name with a run of the store.
        var store = Switches.StoreOf(parsed);
        if (RunFolder.At(name) is not null || RunFolder.Matching(store, name).Count > 0)
            return new RunModel(Switches.FindRun(parsed, name));

        throw Path.Exists(name) ? NoModelAt(name) : NothingNamed(name, store);
    }

    /// <summary>An export's folder and its weights both stand for the export's model file.</summary>
    private static string ExportedModelPath(string path)
    {
        var isWeights = Path.GetFileName(path) == RunExport.WeightsName;
        return Path.Join(isWeights ? Path.GetDirectoryName(path) : path, ModelFile.UsualName);
    }

    private static InputException NoModelAt(string path)
    {
        var what = Directory.Exists(path) ? "it holds no run and no model file" : "it is no model file";
        const string Advice = $"Name the {ModelFile.UsualName} that export RUN writes, and then the recordings.";
        return new InputException(path, $"{what}. {Advice}");
    }

    private static InputException NothingNamed(string name, StoreFolder store)
    {
        var runs = RunFolder.All(store).Select(run => run.Id).ToList();
        var advice = runs.Count > 0 ? Choices.Advice(name, runs.Prepend(RunFolder.Latest)) : "Check the path.";
        var cause = $"there is no such model file or folder, and the store {store.Root} has no such run.";
        return new InputException(name, $"{cause} {advice}");
    }
}
