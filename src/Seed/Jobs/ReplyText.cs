using System.Text.Json;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Figures and tables as the terminal shows them, and the results of builds, as text and as the JSON whose keys are promised.</summary>
public static class ReplyText
{
    public static JsonElement Json<T>(T value) => JsonSerializer.SerializeToElement(value, StoreJson.Options);

    public static string Size(double bytes) =>
        bytes >= 1e9 ? Invariant($"{bytes / 1e9:0.00} GB")
        : bytes >= 1e6 ? Invariant($"{bytes / 1e6:0.0} MB")
        : Invariant($"{bytes / 1e3:0} kB");

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds switch
        {
            < 90 => Invariant($"{Math.Ceiling(time.TotalSeconds)} s"),
            < 90 * 60 => Invariant($"{time.TotalMinutes:0} min"),
            _ => Invariant($"{time.TotalHours:0.0} h"),
        };

    public static string Warning(string warning) => $"Warning: {warning}";

    /// <summary>Rows as columns padded to one width.</summary>
    public static string Table(IEnumerable<IReadOnlyList<string>> rows)
    {
        var all = rows.ToList();
        var widths = all.SelectMany(row => row.Index())
            .GroupBy(cell => cell.Index)
            .ToDictionary(column => column.Key, column => column.Max(cell => cell.Item.Length));
        return string.Join(
            '\n',
            all.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd())
        );
    }

    public static string Percent(double? share) => share is null ? "-" : Invariant($"{100 * share:0.0} %");

    /// <summary>An accuracy with its interval, and any folds that failed.</summary>
    public static string Accuracy(Score score)
    {
        var interval = score.AccuracyInterval;
        var figure = Invariant($"{Percent(score.Accuracy)} ({100 * interval.Low:0.0}-{100 * interval.High:0.0})");
        return score.Trouble is { } trouble ? $"{figure}, {trouble}" : figure;
    }

    public static string Auc(double? auc) => auc is null ? "-" : Invariant($"{auc:0.000}");

    internal static JobOutcome Of(BuildResult result) =>
        new(result.Dataset.Excluded.Count > 0 ? 3 : 0, TextOf(result), Json(JsonOf(result)))
        {
            Warnings = [.. WarningsOf(result.Dataset)],
        };

    internal static JobOutcome Of(List<BuildResult> built, List<(string Dataset, string Cause)> failed) =>
        new(
            failed.Count > 0 ? 1
                : built.Exists(result => result.Dataset.Excluded.Count > 0) ? 3
                : 0,
            string.Join(
                "\n\n",
                built.Select(TextOf).DefaultIfEmpty(failed.Count == 0 ? "The store has no datasets to rebuild." : "")
            ),
            Json(
                new
                {
                    Datasets = built.Select(JsonOf),
                    Failed = failed.Select(each => new { each.Dataset, each.Cause }),
                }
            )
        )
        {
            Warnings = [.. built.SelectMany(result => WarningsOf(result.Dataset))],
            Error =
                failed.Count == 0
                    ? null
                    : string.Join('\n', failed.Select(each => $"{each.Dataset} was not rebuilt. {each.Cause}")),
        };

    /// <summary>A stored version, described as its build was.</summary>
    internal static JobOutcome Of(Dataset dataset) => Of(new BuildResult(dataset, -1, 0)) with { ExitCode = 0 };

    internal static IEnumerable<string> WarningsOf(Dataset dataset) =>
        dataset.Warnings.Concat(dataset.Excluded.Select(exclusion => $"Left out {exclusion.Path}: {exclusion.Reason}"));

    private static object JsonOf(BuildResult result) =>
        new
        {
            Dataset = result.Dataset.Name,
            result.Dataset.Version,
            Recordings = result.Dataset.Recordings.Count,
            Subjects = result.Dataset.Recordings.DistinctBy(recording => recording.Subject).Count(),
            result.Dataset.Segments,
            Images = result.Dataset.Count(Part.Images),
            result.Dataset.Bytes,
            Reused = Math.Max(0, result.Reused),
            Seconds = Math.Round(result.Seconds, 3),
            result.Dataset.Digest,
            result.Dataset.Excluded,
            result.Dataset.Preparation,
            Classes = ClassTally.Of(result.Dataset),
            result.Dataset.Contrast,
            MissingModes = result.Dataset.Count("missingModes"),
            MissingValues = result.Dataset.Count("missingValues"),
            result.Dataset.Changes,
            result.Dataset.Assumptions,
            result.Dataset.Warnings,
            result.Dataset.Generated,
            result.Dataset.Cohort,
            result.Dataset.Created,
        };

    private static string TextOf(BuildResult result)
    {
        var (dataset, changes) = (result.Dataset, result.Dataset.Changes);
        static string? Listed(string what, IReadOnlyList<string> paths) =>
            paths.Count == 0
                ? null
                : $"{what}: {string.Join(", ", paths.Take(10))}{(paths.Count > 10 ? $" and {paths.Count - 10} more" : "")}";
        string?[] changed =
            dataset.Version == 1
                ? []
                :
                [
                    Listed("Added", changes.Added),
                    Listed("Changed", changes.Changed),
                    Listed("Removed", changes.Removed),
                    Listed("Relabelled", changes.Relabelled),
                    Listed("Differing from what was stored", changes.Differing),
                ];
        string?[] lines =
        [
            Invariant(
                $"Dataset {dataset.Name}, version {dataset.Version}: {dataset.Recordings.Count:N0} recordings, {dataset.Segments:N0} segments, "
            )
                + (dataset.Count(Part.Images) is > 0 and var images ? Invariant($"{images:N0} images, ") : "")
                + Size(dataset.Bytes)
                + (result.Reused < 0 ? "." : Invariant($". Reused {result.Reused}, in {result.Seconds:0.0} s.")),
            .. ClassTally
                .Of(dataset)
                .Select(tally =>
                    Invariant(
                        $"  {tally.Class}: {tally.Subjects} subjects, {tally.Segments:N0} segments kept, {tally.Rejected} rejected, {tally.BadSeconds:0.#} s marked bad, {tally.Excluded} recordings left out"
                    )
                ),
            $"  {dataset.Preparation.Describe()}",
            $"  Digest {dataset.Digest}",
            dataset.Count("missingValues") is > 0 and var missing
                ? $"  {missing} feature values are not defined, and take the training mean."
                : null,
            .. changed,
            .. dataset.Assumptions,
            dataset.Generated ? "The data is generated." : null,
        ];
        return string.Join('\n', lines.OfType<string>());
    }
}
