using System.CommandLine;
using AdhdEeg.Cli.Terminal;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>export</c>: a dataset's images, or a run's results, as plain files.</summary>
internal static class ExportCommand
{
    private const string SmallSize = "64x64";
    private const string PublishedSize = "683x539";

    private static readonly Argument<string> Name = new("name")
    {
        Description =
            "A dataset, for its spectrograms as PNG. "
            + "Or a run, for its predictions, folds, metrics, figures and weights.",
    };
    private static readonly Option<string?> Target = Switches.Out("The folder to write. The default is NAME-export.");
    private static readonly Option<string> Size = new Option<string>("--size")
    {
        Description = $"The pictures' size. {PublishedSize} is the main study's.",
        DefaultValueFactory = _ => SmallSize,
    }.AcceptOnlyFromAmong(SmallSize, PublishedSize);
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
        var command = new Command("export", "Writes a dataset's spectrograms, or a run's results, as plain files.")
        {
            Name,
            Target,
            Size,
            Components,
            Segments,
            DryRun,
            Switches.Anonymise,
            Switches.Store,
        };
        command.SetAction(Run);
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var store = Switches.StoreOf(parsed);
        var name = parsed.GetRequiredValue(Name);
        if (StoreName.IsValid(name) && new StoredDatasets(store).Find(name) is { } dataset)
            return await ExportImages(parsed, dataset, TargetFolder(parsed, name), cancellation);
        RefuseUnknownName(store, name);
        return ExportRun(parsed, name);
    }

    private static string TargetFolder(ParseResult parsed, string name) =>
        Path.GetFullPath(parsed.GetValue(Target) ?? $"{name}-export");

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

    private static int ExportRun(ParseResult parsed, string name)
    {
        var results = Switches.FindRun(parsed, name);
        var folder = TargetFolder(parsed, results.Folder.Id);
        if (parsed.GetValue(DryRun))
            throw new InputException(name, "it is a run, and --dry-run is for a dataset's pictures.");
        var anonymise = parsed.GetValue(Switches.Anonymise);
        var files = OutputFiles.Guard(folder, () => RunExport.Write(results, folder, anonymise));
        return new Output(parsed).Show($"Wrote {files.Count} files to {folder}", new { folder, files });
    }

    private static async Task<int> ExportImages(
        ParseResult parsed,
        Dataset dataset,
        string folder,
        CancellationToken cancellation
    )
    {
        var choice = ChooseImages(parsed);
        var export = new ImageExport(Switches.StoreOf(parsed), dataset, choice);
        var json = new
        {
            Folder = folder,
            Images = export.Count,
            EstimatedBytes = export.EstimateBytes(),
            DryRun = parsed.GetValue(DryRun),
        };
        var pictures = Invariant($"{json.Images:N0} pictures");
        var amount = $"{pictures} of {choice.Width} x {choice.Height}, about {ReplyText.Size(json.EstimatedBytes)}";
        var output = new Output(parsed);
        if (json.DryRun)
            return output.Show($"Would write {amount}.", json);

        await Console.Error.WriteLineAsync($"Writing {amount}.");
        var written = await ProgressDisplay.DuringLocalWork(show => OutputFiles.Guard(folder, () => Write(show)));
        return output.Show($"Wrote {pictures} to {written}", json);

        string Write(Action<JobProgress> show)
        {
            void ShowFraction(double fraction) =>
                show(new JobProgress("exporting", Detail: "", fraction, Waiting: null, Notice: null));

            export.Write(folder, ShowFraction, cancellation);
            return folder;
        }
    }

    private static ImageChoice ChooseImages(ParseResult parsed)
    {
        var segments = parsed.GetValue(Segments) ?? int.MaxValue;
        if (segments < 1)
            throw new InputException(Segments.Name, "it takes a number from 1.");
        var (width, height) = parsed.GetValue(Size) == SmallSize ? (64, 64) : (683, 539);
        return new ImageChoice(parsed.GetValue(Components) ?? [], width, height)
        {
            Segments = segments,
            Anonymise = parsed.GetValue(Switches.Anonymise),
        };
    }
}
