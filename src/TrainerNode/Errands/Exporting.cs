using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.TrainerNode.Errands;

/// <summary>Writes a dataset's images, or a run's results, as plain files.</summary>
/// <param name="folder">The full path to write them under.</param>
public sealed class Exporting(string folder, OutputChoice choice, ErrandContext context)
{
    public JobOutcome WriteRun(RunResults results)
    {
        var files = OutputFiles.Guard(folder, () => RunExport.Write(results, folder, choice.Anonymise));
        return ReplyText.Done($"Wrote {files.Count} files to {folder}", new { folder, files });
    }

    /// <param name="dryRun">Whether only to say how much there would be.</param>
    public JobOutcome WriteImages(StoreFolder store, Dataset dataset, bool dryRun)
    {
        var images = ChooseImages();
        var export = new ImageExport(store, dataset, images);
        var json = new
        {
            Folder = folder,
            Images = export.Count,
            EstimatedBytes = export.EstimateBytes(),
            DryRun = dryRun,
        };

        var pictures = Invariant($"{json.Images:N0} pictures");
        var amount = $"{pictures} of {images.Width} x {images.Height}, about {ReplyText.Size(json.EstimatedBytes)}";
        if (dryRun)
            return ReplyText.Done($"Would write {amount}.", json);

        if (json.EstimatedBytes > context.RoomBytes)
        {
            var room = ReplyText.Size(context.RoomBytes);
            throw new InputException(
                dataset.Name,
                $"it has {amount}, and a download has room for {room}. Use --segments or --component."
            );
        }

        void ShowFraction(double fraction) =>
            context.Show(new JobProgress("exporting", Detail: "", fraction, Waiting: null, $"Writing {amount}."));

        ShowFraction(0);
        OutputFiles.Guard(folder, () => export.Write(folder, ShowFraction, context.Cancellation));
        return ReplyText.Done($"Wrote {pictures} to {folder}", json);
    }

    private ImageChoice ChooseImages()
    {
        if (choice.Segments < 1)
            throw new InputException("--segments", "it takes a number from 1.");

        var (width, height) = choice.PictureSize == OutputChoice.SmallPictures ? (64, 64) : (683, 539);
        return new ImageChoice(choice.Components, width, height)
        {
            Segments = choice.Segments ?? int.MaxValue,
            Anonymise = choice.Anonymise,
        };
    }
}
