using System.IO.Hashing;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Identity;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>A run's id covers all that decides its results, so the same command resumes it and any other starts a new one.</summary>
public static class RunIdentity
{
    private const int LongestStem = 80,
        HashDigits = 10;

    /// <summary>Format 1 put this in the ids of t-SNE's runs. Further corrections go in <see cref="Revisions"/>.</summary>
    private const int TsneRevision = 2;

    /// <exception cref="InputException">An input of the run has changed since it started.</exception>
    public static void RequireSameInputs(Run run)
    {
        if (run.InputHashes.FirstOrDefault(input => HashOf(input.Key) != input.Value).Key is { } path)
            throw new InputException(
                path,
                $"it is gone or has changed since the run {run.Id} started. Put it back, or train again for a new run."
            );
    }

    /// <exception cref="InputException">This program would compute the run's units otherwise than the one that started it.</exception>
    public static void RequireSameRevisions(Run run)
    {
        if (Revisions.Of(run.Study).Except(run.Revisions).FirstOrDefault().Key is { } corrected)
            throw new InputException(
                run.Id,
                $"it cannot be resumed, since a correction to {corrected} came after it started. Train again for a new run."
            );
    }

    internal static Run Define(Study study, Dataset dataset, Dataset? testCohort, string program, DateTimeOffset now)
    {
        var inputs = InputHashes(study);
        var revisions = Revisions.Of(study);
        var subjects = dataset
            .Recordings.Concat(testCohort?.Recordings ?? [])
            .Select(recording => new
            {
                recording.Subject,
                recording.SourceHash,
                recording.Diagnosis,
                recording.Columns,
            });
        var excluded = dataset.Excluded.Select(each => each.Path);

        var hash = StoreJson.Hash(
            new
            {
                Study = StudyIdentity.Of(study),
                dataset.Digest,
                Test = testCohort?.Digest,
                subjects,
                excluded,
            }
        );
        if (study.Model.Descriptor.EmbedsByTsne)
            hash = StoreJson.Hash(new { hash, TsneRevision });
        if (inputs.Count > 0)
            hash = StoreJson.Hash(new { hash, inputs });
        if (revisions.Count > 0)
            hash = StoreJson.Hash(new { hash, revisions });

        var stem = dataset.Name.EndsWith(study.Method, StringComparison.Ordinal)
            ? dataset.Name
            : $"{dataset.Name}-{study.Method}";
        var id = $"{stem[..Math.Min(stem.Length, LongestStem)]}-{hash[..HashDigits]}";
        return new Run(id, now, program, study, dataset, testCohort) { InputHashes = inputs, Revisions = revisions };
    }

    /// <summary>A file that is missing is left for the run's first unit to explain.</summary>
    private static Dictionary<string, string> InputHashes(Study study) =>
        Sweep
            .Cells(study)
            .Where(cell => IgnoredSettings.Uses(cell.Study, "model.weights"))
            .Select(cell => cell.Study.Model.Weights)
            .OfType<string>()
            .Distinct()
            .Where(File.Exists)
            .ToDictionary(path => path, path => HashOf(path)!);

    private static string? HashOf(string path)
    {
        if (!File.Exists(path))
            return null;
        try
        {
            using var file = File.OpenRead(path);
            var hash = new XxHash128();
            hash.Append(file);
            return Convert.ToHexStringLower(hash.GetCurrentHash());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be read: {error.Message}", error);
        }
    }
}
