using System.CommandLine;
using AdhdEeg.Cli.Terminal;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>export</c>: a dataset's images, or a run's results, as plain files.</summary>
internal static class ExportCommand
{
    private static readonly Option<string?> Target = new("--out", "--output", "-o")
    {
        Description = "The folder to write. The default is NAME-export.",
    };
    private static readonly Option<string> Size = new("--size")
    {
        Description = "The pictures' size. 683x539 is the main study's.",
        DefaultValueFactory = _ => "64x64",
    };
    private static readonly Option<string[]> Components = new("--component")
    {
        Description = "A component to write, such as eeg or imf1. Repeat it for more. The default is all.",
    };
    private static readonly Option<int?> Segments = new("--segments")
    {
        Description = "Writes only this many segments of each recording.",
    };
    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Only states how many pictures there would be, and their size.",
    };

    public static Command Create()
    {
        var name = new Argument<string>("name")
        {
            Description =
                "A dataset, for its spectrograms as PNG. Or a run, for its predictions, folds, metrics, figures and weights.",
        };
        Size.AcceptOnlyFromAmong("64x64", "683x539");
        var command = new Command("export", "Writes a dataset's spectrograms, or a run's results, as plain files.")
        {
            name,
            Target,
            Size,
            Components,
            Segments,
            DryRun,
            Switches.Anonymise,
            Switches.Store,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var (store, named) = (Switches.StoreOf(parsed), parsed.GetRequiredValue(name));
                string Folder(string own) => Path.GetFullPath(parsed.GetValue(Target) ?? $"{own}-export");
                if (StoreName.IsValid(named) && new StoredDatasets(store).Find(named) is { } dataset)
                    return await Images(parsed, dataset, Folder(named), cancellation);

                List<string> known =
                [
                    .. new StoredDatasets(store).Names,
                    .. RunFolder.All(store).Select(run => run.Id),
                ];
                if (known.Count > 0 && RunFolder.Matching(store, named).Count == 0 && !Path.Exists(named))
                    throw new InputException(
                        named,
                        $"the store {store.Root} has no such dataset or run. {Choices.Advice(named, known)}"
                    );
                var results = Switches.RunOf(parsed, named);
                var folder = Folder(results.Folder.Id);
                if (parsed.GetValue(DryRun))
                    throw new InputException(named, "it is a run, and --dry-run is for a dataset's pictures.");
                var files = Output.Writing(folder, () =>
                    RunExport.Write(results, folder, parsed.GetValue(Switches.Anonymise))
                );
                return new Output(parsed).Show($"Wrote {files.Count} files to {folder}", new { folder, files });
            }
        );
        return command;
    }

    private static async Task<int> Images(
        ParseResult parsed,
        Dataset dataset,
        string folder,
        CancellationToken cancellation
    )
    {
        if (parsed.GetValue(Segments) < 1)
            throw new InputException(Segments.Name, "it takes a number from 1.");
        var (width, height) = parsed.GetValue(Size) == "64x64" ? (64, 64) : (683, 539);
        var export = new ImageExport(
            Switches.StoreOf(parsed),
            dataset,
            new ImageChoice(parsed.GetValue(Components) ?? [], width, height)
            {
                Segments = parsed.GetValue(Segments) ?? int.MaxValue,
                Anonymise = parsed.GetValue(Switches.Anonymise),
            }
        );
        var result = new
        {
            Folder = folder,
            Images = export.Count,
            EstimatedBytes = export.EstimateBytes(),
            DryRun = parsed.GetValue(DryRun),
        };
        var size = Invariant(
            $"{result.Images:N0} pictures of {width} x {height}, about {ReplyText.Size(result.EstimatedBytes)}"
        );
        if (result.DryRun)
            return new Output(parsed).Show($"Would write {size}.", result);

        await Console.Error.WriteLineAsync($"Writing {size}.");
        await new ProgressDisplay(logging: false).During(show => Task.FromResult(Output.Writing(folder, () =>
                {
                    export.Write(
                        folder,
                        fraction => show(new JobProgress("exporting", "", fraction, null, null)),
                        cancellation
                    );
                    return true;
                })));
        return new Output(parsed).Show(Invariant($"Wrote {result.Images:N0} pictures to {folder}"), result);
    }
}
