using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Presets;

namespace AdhdEeg.Seed.Commands;

/// <summary>The command that makes a run of an outside model's predictions.</summary>
internal static class ScoreCommand
{
    /// <summary>A run's id holds the dataset's name too.</summary>
    private const int LongestName = 40;

    private static readonly CommandArgument Table = CommandArgument.Target(
        "predictions",
        "A table with the columns subject, fold and probability, made on the folds that export wrote."
    ) with
    {
        IsDataPath = true,
    };
    private static readonly CommandArgument Name = new("name", "What to call the model. The default is outside.");
    private static readonly CommandArgument Cell = new("cell", "The cell to score, where the table is a sweep's.");
    private static readonly CommandArgument Anonymised = CommandArgument.Flag(
        "anonymised",
        "The table names its subjects as an anonymised export does."
    );

    public static CommandDefinition Definition =>
        new(
            "run",
            "score",
            "Evaluates the held-out predictions of a model that was trained elsewhere, as a run.",
            [
                RunCommands.Dataset,
                Table,
                Name,
                Cell,
                Anonymised,
                RunCommands.Digest,
                .. Catalogue.FoldArguments,
                Catalogue.Purpose,
            ],
            async call => await JobClient.Submit(call, await call.OnDisk(() => Request(call)))
        )
        {
            Job = JobUse.Starts,
        };

    private static JobRequest Request(CommandCall call)
    {
        var dataset = new StoredDatasets(call.Node.Store).Current(call.Required(RunCommands.Dataset));

        // Bad settings are refused now, and not by a job that nobody may be watching.
        FoldSettings.ForOutsideModel(call.Study, dataset.Study);
        return new JobRequest(JobKind.Score)
        {
            Dataset = dataset.Name,
            Digest = call.Optional(RunCommands.Digest),
            Study = call.Study,
            Predictions = new PredictionsSource(DataPaths.Find(call.Required(Table), call.Node))
            {
                Name = CheckedName(call.Optional(Name)),
                Cell = call.Optional(Cell),
                Anonymised = call.Flag(Anonymised),
            },
        };
    }

    private static string? CheckedName(string? name)
    {
        if (name?.Length > LongestName)
            throw new InputException("--name", $"it takes up to {LongestName} characters.");
        if (name is not null && Preset.Names.Contains(name))
            throw new InputException("--name", $"{name} is one of AdhdEeg's own methods. Try my-{name}.");
        return name is null ? null : StoreName.Check(name);
    }
}
