using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Exports;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.TrainerNode.Errands.Exporting;

/// <summary>Exports a dataset: its subjects and folds, its features, its prepared segments and its pictures.</summary>
/// <param name="folder">The full path of a new or empty folder to write them in.</param>
public sealed class DatasetErrand(string folder, OutputChoice choice, ErrandContext context)
{
    /// <param name="folds">What the user changes of the dataset's own folds.</param>
    /// <param name="dryRun">Whether only to say how much there would be.</param>
    public JobOutcome Write(StoreFolder store, Dataset dataset, StudyRequest folds, bool dryRun)
    {
        var pieces = new DatasetPieces(store, dataset, folder, choice, context.Cancellation).Plan(folds);
        var warnings = pieces.Select(piece => piece.Warning).OfType<string>().ToList();
        var bytes = pieces.Sum(piece => piece.EstimatedBytes);
        var files = dryRun ? [] : WriteAll(dataset, pieces, bytes);

        var heading = dryRun ? $"Would write about {ReplyText.Size(bytes)}:" : $"Wrote to {folder}:";
        var lines = pieces.Select(piece => $"  {piece.Description}, about {ReplyText.Size(piece.EstimatedBytes)}");
        var json = new
        {
            folder,
            Images = pieces.Sum(piece => piece.Images),
            EstimatedBytes = bytes,
            dryRun,
            files,
            warnings,
        };
        return ReplyText.Done(string.Join('\n', lines.Prepend(heading)), json) with { Warnings = warnings };
    }

    private List<string> WriteAll(Dataset dataset, List<ExportPiece> pieces, long bytes)
    {
        RequireRoom(dataset, bytes);

        var contents = Prose.List(pieces.Select(piece => piece.Kind.ToString().ToLowerInvariant()));
        var advice = pieces.Count > 1 ? " --only chooses among them." : "";
        var notice = $"Writing {contents}, about {ReplyText.Size(bytes)}.{advice}";

        var files = new List<string>();
        long written = 0;
        foreach (var piece in pieces)
        {
            void Show(double share)
            {
                var fraction = (written + share * piece.EstimatedBytes) / Math.Max(1, bytes);
                context.Show(new JobProgress("exporting", Detail: "", fraction, Waiting: null, notice));
            }

            Show(0);
            files.AddRange(OutputFiles.Guard(folder, () => piece.Write(Show)));
            written += piece.EstimatedBytes;
        }

        var record = ExportRecord.Of(dataset, choice.Anonymise);
        OutputFiles.Guard(folder, () => ExportList.Write(folder, [record.WithFilesIn(folder)]));
        return files;
    }

    private void RequireRoom(Dataset dataset, long bytes)
    {
        if (bytes <= context.RoomBytes)
            return;
        throw new InputException(
            dataset.Name,
            $"its export is about {ReplyText.Size(bytes)}, and a download has room for "
                + $"{ReplyText.Size(context.RoomBytes)}. Use --only, --segments or --component."
        );
    }
}
