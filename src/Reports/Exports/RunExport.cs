using System.Text;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Exports;

/// <summary>Writes a finished run's results as plain files.</summary>
public sealed class RunExport
{
    private readonly ReportInput _input;
    private readonly string _folder;
    private readonly List<string> _files = [];

    private RunExport(ReportInput input, string folder)
    {
        _input = input;
        _folder = folder;
    }

    /// <summary>Writes the tables, the report's figures with their data, the final weights and the study.</summary>
    /// <returns>The paths of the files.</returns>
    public static IReadOnlyList<string> Write(RunResults results, string folder, bool anonymise)
    {
        var export = new RunExport(new ReportInput(results, anonymise), folder);
        export.WriteTables();
        export.WriteFigures();
        export.CopyWeights();
        export.WriteStudy();
        return export._files;
    }

    private void WriteTables()
    {
        // Excel reads a file without a byte-order mark in the local code page, which garbles names beyond ASCII.
        var recordings = _input.Participants.Recordings;
        var texts = recordings.SelectMany(recording =>
            recording.Columns.Keys.Concat(recording.Columns.Values).Append(recording.Path)
        );
        var needsMark = texts.Any(text => !Ascii.IsValid(text));
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: needsMark);
        void WriteTable(string name, string header, IEnumerable<object?[]> rows)
        {
            using var writer = new StreamWriter(AddFile(name), append: false, encoding);
            Csv.Write(writer, header, rows);
        }

        WriteTable("predictions.csv", RunTables.PredictionsHeader, RunTables.Predictions(_input));
        var subjects = new SubjectsTable(_input);
        WriteTable("subjects.csv", subjects.Header, subjects.Rows());
        WriteTable("folds.csv", RunTables.FoldsHeader, RunTables.Folds(_input));
        WriteTable("metrics.csv", RunTables.MetricsHeader, RunTables.Metrics(_input));
    }

    private void WriteFigures()
    {
        var blocks = Report.BuildSections(_input).SelectMany(section => section.Blocks);
        foreach (var figure in blocks.OfType<Figure>())
        {
            var stem = Path.Combine("figures", figure.Name);
            File.WriteAllText(AddFile($"{stem}.svg"), figure.Drawing.ToMarkup(figure.Title));
            File.WriteAllText(AddFile($"{stem}.csv"), figure.Csv);
        }
    }

    private void CopyWeights()
    {
        var weights = _input.Results.Final.Weights!;
        Checksum.Require(_input.Store, weights);
        File.Copy(_input.Store.PathOf(weights), AddFile("weights.safetensors"), overwrite: true);
    }

    private void WriteStudy()
    {
        var study = _input.Names.Study(_input.Run.Study);
        File.WriteAllText(AddFile("study.toml"), StudyToml.Write(study));
    }

    /// <summary>Lists a file as exported, creates its folder, and returns the path to write it to.</summary>
    private string AddFile(string name)
    {
        var path = Path.Combine(_folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        _files.Add(path);
        return path;
    }
}
