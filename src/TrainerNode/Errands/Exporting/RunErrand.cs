using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Store.Exports;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.TrainerNode.Errands.Exporting;

/// <summary>Exports a run: its results as plain files, and its model as one file.</summary>
/// <param name="folder">The full path of a new or empty folder to write them in.</param>
public sealed class RunErrand(string folder, OutputChoice choice, ErrandContext context)
{
    public JobOutcome Write(RunResults results)
    {
        var export = new RunExport(results, choice.Anonymise);
        List<string> files = [.. OutputFiles.Guard(folder, () => export.WriteTo(folder))];

        string? modelPath = null;
        var warnings = new List<string>();
        if (results.Plan.Run.Outside is null)
        {
            var model = new RunModel(results);
            modelPath = WriteModel(model, export.Summary);
            files.Add(modelPath);
            if (model.Study.Model.Descriptor is { HeldExamples: { } examples, Name: var name })
            {
                warnings.Add(
                    $"This {name} model holds children's data: {examples}. "
                        + $"Share {ModelFile.UsualName} and {RunExport.WeightsName} "
                        + "only as you may share the recordings."
                );
            }
        }

        var record = ExportRecord.Of(results.Plan.Run, choice.Anonymise);
        OutputFiles.Guard(folder, () => ExportList.Write(folder, [record.WithFilesIn(folder)]));

        var text = $"Wrote {files.Count} files to {folder}" + (modelPath is null ? "" : $"\nModel file: {modelPath}");
        var json = new
        {
            folder,
            files,
            Model = modelPath,
            warnings,
        };
        return ReplyText.Done(text, json) with { Warnings = warnings };
    }

    private string WriteModel(RunModel model, RunSummary summary)
    {
        var path = Path.Join(folder, ModelFile.UsualName);
        var card = model.ToCard(summary, choice.Anonymise, context.Cancellation);
        using var weights = model.OpenWeights();
        OutputFiles.Guard(path, () => ModelFile.Write(path, card, weights));
        return path;
    }
}
