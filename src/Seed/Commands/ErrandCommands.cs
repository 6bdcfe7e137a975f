using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that a trainer answers. Each gives the same result as the local command of its name.</summary>
public static class ErrandCommands
{
    public const string InspectDescription = "Says what is in a recording or a cohort, and what is wrong with it.";
    public const string PredictDescription =
        "Scores new recordings with a trained model. The result is not a diagnosis.";

    private static readonly CommandArgument Inspected = CommandArgument.Target(
        "path",
        "A recording, or a cohort's folder, zip archive or table."
    ) with
    {
        IsDataPath = true,
    };
    private static readonly CommandArgument QualityPage = CommandArgument.Flag(
        "report",
        "Cleans a cohort as the study says, and downloads its quality page."
    );
    private static readonly CommandArgument BatchesPage = CommandArgument.Flag(
        "batches",
        "Downloads a page that draws a cohort's batches."
    );
    private static readonly CommandArgument Files = CommandArgument.Target(
        "file",
        "Recordings under the data roots, or folders or zip archives of them."
    ) with
    {
        Kind = ArgumentKind.Repeated,
        IsDataPath = true,
    };

    public static readonly CommandArgument Anonymise = CommandArgument.Flag(
        "anonymise",
        "Replaces subjects' names and paths."
    );
    public static readonly CommandArgument Only = new(
        "only",
        "Writes only a dataset's tables, features, segments or pictures. Repeat it for more. "
            + "The default is all, or pictures if --component or --size is given.",
        ArgumentKind.Repeated
    );
    public static readonly CommandArgument Size = new(
        "size",
        $"The pictures' size: {OutputChoice.SmallPictures}, or the main study's {OutputChoice.PublishedPictures}."
    );
    public static readonly CommandArgument Components = new(
        "component",
        "A component to write, such as eeg or imf1. Repeat it for more. The default is all.",
        ArgumentKind.Repeated
    );
    public static readonly CommandArgument Segments = new(
        "segments",
        "Writes only this many segments of each recording."
    );
    public static readonly CommandArgument DryRun = CommandArgument.Flag(
        "dry-run",
        "Only states what a dataset's export would hold, and its size."
    );

    internal static CommandDefinition Inspect =>
        new(
            "dataset",
            "inspect",
            InspectDescription,
            [Inspected, QualityPage, BatchesPage, .. Catalogue.InspectingArguments, Catalogue.Purpose],
            call => Submit(call, Inspection)
        )
        {
            Job = JobUse.Watches,
            Downloads = true,
        };

    internal static CommandDefinition Predict =>
        new(
            "run",
            "predict",
            PredictDescription,
            [RunCommands.Run, Files, .. Catalogue.ReadingArguments, Catalogue.Purpose],
            call => Submit(call, Prediction)
        )
        {
            Job = JobUse.Watches,
        };

    internal static CommandDefinition ExportRun =>
        new(
            "run",
            "export",
            "Downloads a run's model file, predictions, folds, metrics, figures and weights.",
            [RunCommands.Run, Anonymise, Catalogue.Purpose],
            call => Submit(call, RunExport)
        )
        {
            Job = JobUse.Watches,
            Downloads = true,
        };

    internal static CommandDefinition ExportDataset =>
        new(
            "dataset",
            "export",
            "Downloads a dataset's subjects, folds, features, prepared segments and spectrograms.",
            [
                DatasetCommands.Existing,
                Only,
                Size,
                Components,
                Segments,
                DryRun,
                Anonymise,
                .. Catalogue.FoldArguments,
                Catalogue.Purpose,
            ],
            call => Submit(call, DatasetExport)
        )
        {
            Job = JobUse.Watches,
            Downloads = true,
        };

    /// <summary>The values of <see cref="Only"/>, each of which may list several with commas. Null if none.</summary>
    public static List<ExportKind>? ReadKinds(IEnumerable<string> values)
    {
        var known = Enum.GetValues<ExportKind>().ToDictionary(kind => kind.ToString().ToLowerInvariant());
        var kinds = new List<ExportKind>();
        foreach (var word in values.SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries)))
        {
            if (!known.TryGetValue(word, out var kind))
                throw new InputException("--only", $"it cannot be \"{word}\". {Choices.Advice(word, known.Keys)}");
            kinds.Add(kind);
        }

        return kinds.Count > 0 ? kinds : null;
    }

    /// <param name="define">Looks at the store and the data roots, and refuses what is not there.</param>
    private static async Task<CommandReply> Submit(CommandCall call, Func<CommandCall, JobRequest> define) =>
        await JobClient.Submit(call, await call.OnDisk(() => define(call)));

    private static JobRequest Inspection(CommandCall call)
    {
        DataPaths.CheckStudy(call.Study, call.Node);
        return new JobRequest(JobKind.Inspect)
        {
            Cohort = DataPaths.Find(call.Required(Inspected), call.Node),
            Study = call.Study,
            Output = new OutputChoice { QualityPage = call.Flag(QualityPage), BatchesPage = call.Flag(BatchesPage) },
        };
    }

    private static JobRequest Prediction(CommandCall call) =>
        new(JobKind.Predict)
        {
            Run = FinishedRun(call),
            Files = [.. call.All(Files).Select(file => DataPaths.Find(file, call.Node))],
            Study = call.Study,
        };

    private static JobRequest RunExport(CommandCall call) =>
        new(JobKind.Export)
        {
            Run = FinishedRun(call),
            Output = new OutputChoice { Anonymise = call.Flag(Anonymise) },
        };

    private static JobRequest DatasetExport(CommandCall call)
    {
        var name = call.Required(DatasetCommands.Existing);
        new StoredDatasets(call.Node.Store).RequireExists(name);

        var size = call.Optional(Size) ?? OutputChoice.SmallPictures;
        if (size is not (OutputChoice.SmallPictures or OutputChoice.PublishedPictures))
            throw new InputException(
                "--size",
                $"it is {OutputChoice.SmallPictures} or {OutputChoice.PublishedPictures}."
            );

        var choice = new OutputChoice
        {
            Anonymise = call.Flag(Anonymise),
            Only = ReadKinds(call.All(Only)),
            PictureSize = size,
            Components = call.All(Components),
            Segments = (int?)call.Number(Segments, least: 1),
        };
        return new JobRequest(JobKind.Export)
        {
            Dataset = name,
            Study = call.Study,
            Output = choice,
            DryRun = call.Flag(DryRun),
        };
    }

    private static string FinishedRun(CommandCall call) =>
        RunResults.Finished(call.Node.Store, call.Required(RunCommands.Run)).Folder.Id;
}
