using System.CommandLine;
using AdhdEeg.Cli.Exports;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.TrainerNode.Errands;
using AdhdEeg.TrainerNode.Errands.Exporting;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>export</c>: a dataset, or a run's results and model, as plain files.</summary>
internal static class ExportCommand
{
    private static readonly Argument<string> Name = new("name")
    {
        Description =
            "A dataset, for its subjects, folds, features, prepared segments and spectrograms. "
            + "Or a run, for its model file, predictions, folds, metrics, figures and weights.",
    };
    private static readonly Option<string?> Target = Switches.Out("The folder to write. The default is NAME-export.");
    private static readonly Option<string[]> Only = new("--only") { Description = ErrandCommands.Only.Description };
    private static readonly Option<string> Size = new Option<string>("--size")
    {
        Description = ErrandCommands.Size.Description,
        DefaultValueFactory = _ => OutputChoice.SmallPictures,
    }.AcceptOnlyFromAmong(OutputChoice.SmallPictures, OutputChoice.PublishedPictures);
    private static readonly Option<string[]> Components = new("--component")
    {
        Description = ErrandCommands.Components.Description,
    };
    private static readonly Option<int?> Segments = new("--segments")
    {
        Description = ErrandCommands.Segments.Description,
    };
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = ErrandCommands.DryRun.Description };

    public static Command Create()
    {
        var command = new Command("export", "Writes a dataset, or a run's results and model, as plain files.")
        {
            Name,
            Target,
            Only,
            Size,
            Components,
            Segments,
            DryRun,
            Switches.Anonymise,
            Switches.Store,
        };
        var folds = new BoundArguments(command, Catalogue.FoldArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, folds.Study(parsed), cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, StudyRequest folds, CancellationToken cancellation)
    {
        var store = Switches.StoreOf(parsed);
        var name = parsed.GetRequiredValue(Name);
        var isDataset = StoreName.IsValid(name) && new StoredDatasets(store).Exists(name);
        if (!isDataset)
            RefuseUnknownName(store, name);

        var outcome = await LocalErrand.Run(
            context =>
                isDataset ? ExportDataset(parsed, name, folds, context) : ExportRun(parsed, name, folds, context),
            cancellation
        );
        return new Output(parsed).Show(outcome);
    }

    private static string TargetFolder(ParseResult parsed, string name) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(parsed.GetValue(Target) ?? $"{name}-export"));

    /// <summary>The user may have meant a dataset, so the advice draws on those as well as on the runs.</summary>
    private static void RefuseUnknownName(StoreFolder store, string name)
    {
        var runs = RunFolder.All(store).Select(run => run.Id);
        List<string> known = [.. new StoredDatasets(store).Names, .. runs];
        if (known.Count == 0 || RunFolder.Matching(store, name).Count > 0 || Path.Exists(name))
            return;
        var advice = Choices.Advice(name, known);
        throw new InputException(name, $"the store {store.Root} has no such dataset or run. {advice}");
    }

    private static JobOutcome ExportRun(ParseResult parsed, string name, StudyRequest folds, ErrandContext context)
    {
        var results = Switches.FindRun(parsed, name);
        var choice = ReadChoice(parsed);
        if (parsed.GetValue(DryRun))
            throw new InputException(name, "it is a run, and --dry-run is for a dataset.");
        if (choice.Only is not null || FoldSettings.AreGivenIn(folds))
            throw new InputException(name, "it is a run, and --only, --set and --study are for a dataset.");

        var target = new ExportTarget(TargetFolder(parsed, results.Folder.Id), InputsOf(results.Plan.Run.Dataset));
        return target.Fill(folder => new RunErrand(folder, choice, context).Write(results));
    }

    private static JobOutcome ExportDataset(ParseResult parsed, string name, StudyRequest folds, ErrandContext context)
    {
        var store = Switches.StoreOf(parsed);
        var dataset = new StoredDatasets(store).Current(name);
        var choice = ReadChoice(parsed);
        var isDryRun = parsed.GetValue(DryRun);
        JobOutcome WriteTo(string folder) =>
            new DatasetErrand(folder, choice, context).Write(store, dataset, folds, isDryRun);

        var target = TargetFolder(parsed, name);
        return isDryRun ? WriteTo(target) : new ExportTarget(target, InputsOf(dataset)).Fill(WriteTo);
    }

    /// <summary>The cohort, and any labels table, which may lie outside it.</summary>
    private static List<string> InputsOf(Dataset dataset)
    {
        if (dataset.Study.Cohort.Labels is not { } labels)
            return [dataset.Cohort];
        return [dataset.Cohort, Path.GetFullPath(labels)];
    }

    private static OutputChoice ReadChoice(ParseResult parsed) =>
        new()
        {
            Anonymise = parsed.GetValue(Switches.Anonymise),
            Only = ErrandCommands.ReadKinds(parsed.GetValue(Only) ?? []),
            PictureSize = parsed.GetRequiredValue(Size),
            Components = parsed.GetValue(Components) ?? [],
            Segments = parsed.GetValue(Segments),
        };
}
