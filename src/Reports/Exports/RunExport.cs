using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Exports;

/// <summary>Writes a finished run's results as plain files.</summary>
public sealed class RunExport(RunResults results, bool anonymise)
{
    public const string WeightsName = "weights.safetensors";

    private readonly ReportInput _input = new(results, anonymise);

    /// <summary>The run's scores, with the names that the export gives its batches.</summary>
    public RunSummary Summary => _input.Summary;

    /// <summary>Writes the tables, the report's figures with their data, the final weights and the study.</summary>
    /// <returns>The paths of the files.</returns>
    public IReadOnlyList<string> WriteTo(string path)
    {
        var folder = new ExportFolder(path, _input.Participants.Recordings);
        WriteTables(folder);
        WriteFigures(folder);

        // An outside model's run has neither weights nor a study that could train it.
        var study = _input.Names.Study(_input.Run.Study);
        if (_input.Summary.Final.Weights is { } weights)
        {
            Checksum.Require(_input.Store, weights);
            File.Copy(_input.Store.PathOf(weights), folder.Add(WeightsName), overwrite: true);
            folder.WriteText("study.toml", StudyToml.Write(study));
        }

        folder.WriteText(FoldSettings.FileName, FoldSettings.ToToml(study, withTestCohort: !anonymise));
        return folder.Files;
    }

    private void WriteTables(ExportFolder folder)
    {
        var subjects = SubjectsTable.OfRun(_input);
        var folds = new FoldsTable(_input.Plan, _input.Names, ModelInputs.ValidationShare(_input.Study));
        folder.WriteTable("predictions.csv", RunTables.PredictionsHeader, RunTables.Predictions(_input));
        folder.WriteTable("subjects.csv", subjects.Header, subjects.Rows());
        folder.WriteTable("folds.csv", FoldsTable.Header, folds.SubjectWise());
        folder.WriteTable("metrics.csv", RunTables.MetricsHeader, RunTables.Metrics(_input));
    }

    private void WriteFigures(ExportFolder folder)
    {
        var blocks = Report.BuildSections(_input).SelectMany(section => section.Blocks);
        foreach (var figure in blocks.OfType<Figure>())
        {
            var stem = Path.Combine("figures", figure.Name);
            folder.WriteText($"{stem}.svg", figure.Drawing.ToMarkup(figure.Title));
            folder.WriteText($"{stem}.csv", figure.Csv);
        }
    }
}
