using System.CommandLine;
using System.Text.Json;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli;

/// <summary>Saves what <c>predict</c> found as a table, whether it ran here or on a cluster.</summary>
internal sealed class PredictionsCsv(string path)
{
    private const string Header = "recording,probability,threshold,above_threshold,examples,warnings,left_out";

    public static Option<string?> Target { get; } = Switches.Out("A CSV file to write the probabilities to.");

    /// <summary>The file that the user asked for, or null.</summary>
    /// <exception cref="InputException">Something else is there, such as a recording.</exception>
    public static PredictionsCsv? AskedFor(ParseResult parsed)
    {
        if (parsed.GetValue(Target) is not { } path)
            return null;
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new InputException(path, "it is a folder, and --out names a file. Add a name, such as scores.csv.");
        if (Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xls")
            throw new InputException(path, "--out writes CSV, which Excel opens. End the name in .csv.");
        if (!OutputFiles.Guard(path, () => MayReplace(path)))
            throw new InputException(path, "it exists, and holds no earlier predictions. Choose another name.");
        return new PredictionsCsv(path);
    }

    /// <summary>Writes a row for each recording, and returns the outcome with a line that says where.</summary>
    public JobOutcome Save(JobOutcome outcome)
    {
        var result = outcome.Json?.Deserialize<Result>(StoreJson.Options);
        if (result is not { Predictions.Count: > 0 })
            return outcome;

        var scored = result.Predictions.Select(prediction => Row(prediction, result.Threshold));
        var table = Csv.Text(Header, scored.Concat(result.Excluded.Select(Row)));
        var saved = OutputFiles.Save(path, table, Csv.EncodingFor([table]));
        return outcome with { Text = $"{outcome.Text}\nTable: {saved}" };
    }

    private static bool MayReplace(string path) =>
        new FileInfo(path) is not { Exists: true, Length: > 0 } || File.ReadLines(path).FirstOrDefault() == Header;

    private static object?[] Row(Prediction prediction, double threshold) =>
        [
            prediction.Path,
            prediction.Probability,
            threshold,
            prediction.Probability > threshold,
            prediction.Examples,
            string.Join(' ', prediction.Warnings),
            null,
        ];

    private static object?[] Row(Exclusion exclusion) =>
        [exclusion.Path, null, null, null, null, null, exclusion.Reason];

    /// <summary>As much of the command's JSON as the table shows.</summary>
    private sealed record Result(List<Prediction> Predictions, List<Exclusion> Excluded, double Threshold);
}
