using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Seed.Replies;

/// <summary>A dataset as commands describe it: in text, and in the JSON whose keys programs rely on.</summary>
internal static class DatasetReply
{
    private const int MostPathsListed = 10;

    public static JobOutcome ForBuild(BuildResult build)
    {
        var exitCode = build.Dataset.Excluded.Count > 0 ? ExitCodes.RecordingsLeftOut : ExitCodes.Done;
        return new JobOutcome(exitCode, BuildText(build), ReplyText.Json(Json(build)))
        {
            Warnings = [.. Warnings(build.Dataset)],
        };
    }

    /// <summary>A stored version, with the same keys as its build gave.</summary>
    public static JobOutcome ForStored(Dataset dataset)
    {
        var json = Json(new BuildResult(dataset, Reused: 0, Seconds: 0));
        return new JobOutcome(ExitCodes.Done, Text(dataset, afterSize: "."), ReplyText.Json(json))
        {
            Warnings = [.. Warnings(dataset)],
        };
    }

    /// <param name="skipped">The datasets outside the nightly set.</param>
    public static JobOutcome ForRebuilds(List<BuildResult> built, List<FailedRebuild> failed, List<string> skipped)
    {
        var paragraphs = built.ConvertAll(BuildText);
        if (skipped.Count > 0)
            paragraphs.Add($"Frozen or derived, and so left as they are: {FirstFew(skipped)}.");

        var isStoreEmpty = paragraphs.Count == 0 && failed.Count == 0;
        var text = isStoreEmpty ? "The store has no datasets to rebuild." : string.Join("\n\n", paragraphs);
        var json = ReplyText.Json(
            new
            {
                Datasets = built.Select(Json),
                Failed = failed,
                Skipped = skipped,
            }
        );
        var leftRecordingsOut = built.Exists(build => build.Dataset.Excluded.Count > 0);
        var outcome = new JobOutcome(leftRecordingsOut ? ExitCodes.RecordingsLeftOut : ExitCodes.Done, text, json)
        {
            Warnings = [.. built.SelectMany(build => Warnings(build.Dataset))],
        };
        if (failed.Count == 0)
            return outcome;

        var causes = failed.Select(failure => $"{failure.Dataset} was not rebuilt. {failure.Cause}");
        const string Advice = "If a cohort is gone for good, dataset freeze or dataset remove ends its rebuilds.";
        return outcome with { ExitCode = ExitCodes.Failed, Error = string.Join('\n', causes.Append(Advice)) };
    }

    /// <summary>The dataset's own warnings, and one for each recording that it left out.</summary>
    public static IEnumerable<string> Warnings(Dataset dataset)
    {
        var leftOut = dataset.Excluded.Select(exclusion => $"Left out {exclusion.Path}: {exclusion.Reason}");
        return dataset.Warnings.Concat(leftOut);
    }

    private static object Json(BuildResult build)
    {
        var dataset = build.Dataset;
        return new
        {
            Dataset = dataset.Name,
            dataset.Version,
            Recordings = dataset.Recordings.Count,
            Subjects = dataset.Recordings.DistinctBy(recording => recording.Subject).Count(),
            dataset.Segments,
            Images = dataset.Count(Part.Images),
            dataset.Bytes,
            build.Reused,
            Seconds = Math.Round(build.Seconds, 3),
            dataset.Digest,
            dataset.Excluded,
            dataset.ExcludedOnPurpose,
            dataset.Preparation,
            Classes = ClassTally.Of(dataset),
            dataset.Contrast,
            MissingModes = dataset.Count(Part.MissingModes),
            MissingValues = dataset.Count(Part.MissingValues),
            dataset.Changes,
            dataset.Assumptions,
            dataset.Warnings,
            dataset.Generated,
            dataset.Cohort,
            dataset.Created,
        };
    }

    private static string BuildText(BuildResult build) =>
        Text(build.Dataset, afterSize: Invariant($". Reused {build.Reused}, in {build.Seconds:0.0} s."));

    private static string Text(Dataset dataset, string afterSize)
    {
        List<string> lines = [SizeLine(dataset) + afterSize];
        lines.AddRange(ClassTally.Of(dataset).Select(ClassLine));
        lines.Add($"  {dataset.Preparation.Describe()}");
        lines.Add($"  Digest {dataset.Digest}");

        var missingValues = dataset.Count(Part.MissingValues);
        if (missingValues > 0)
            lines.Add($"  {missingValues} feature values are not defined, and take the training mean.");
        if (dataset.Version > 1)
            lines.AddRange(ChangeLines(dataset.Changes));
        if (Losses.OnPurpose(dataset.ExcludedOnPurpose) is { } onPurpose)
            lines.Add(onPurpose);
        lines.AddRange(dataset.Assumptions);
        if (dataset.Generated)
            lines.Add("The data is generated.");
        return string.Join('\n', lines);
    }

    private static string SizeLine(Dataset dataset)
    {
        List<string> sizes =
        [
            Invariant($"{dataset.Recordings.Count:N0} recordings"),
            Invariant($"{dataset.Segments:N0} segments"),
        ];
        var images = dataset.Count(Part.Images);
        if (images > 0)
            sizes.Add(Invariant($"{images:N0} images"));
        sizes.Add(ReplyText.Size(dataset.Bytes));
        return Invariant($"Dataset {dataset.Name}, version {dataset.Version}: {string.Join(", ", sizes)}");
    }

    private static string ClassLine(ClassTally tally)
    {
        var channels =
            tally.InterpolatedChannels > 0
                ? $"{Prose.Count(tally.InterpolatedChannels, "channel")} interpolated, "
                : "";
        var components =
            tally.RemovedComponents > 0 ? $"{Prose.Count(tally.RemovedComponents, "component")} removed, " : "";
        return Invariant($"  {tally.Class}: {tally.Subjects} subjects, {tally.Segments:N0} segments kept, ")
            + Invariant($"{tally.Rejected} rejected, {tally.BadSeconds:0.#} s marked bad, ")
            + Invariant($"{channels}{components}{tally.Excluded} recordings left out");
    }

    private static IEnumerable<string> ChangeLines(DatasetChanges changes)
    {
        (string Heading, IReadOnlyList<string> Paths)[] kinds =
        [
            ("Added", changes.Added),
            ("Changed", changes.Changed),
            ("Removed", changes.Removed),
            ("Relabelled", changes.Relabelled),
            ("Differing from what was stored", changes.Differing),
        ];
        return kinds.Where(kind => kind.Paths.Count > 0).Select(kind => $"{kind.Heading}: {FirstFew(kind.Paths)}");
    }

    private static string FirstFew(IReadOnlyList<string> paths)
    {
        var listed = string.Join(", ", paths.Take(MostPathsListed));
        return paths.Count > MostPathsListed ? $"{listed} and {paths.Count - MostPathsListed} more" : listed;
    }
}
