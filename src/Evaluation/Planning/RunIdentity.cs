using System.IO.Hashing;
using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Identity;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>
/// Gives a run an id that covers all that decides its results, so that the same command resumes it and any other
/// starts a new one.
/// </summary>
/// <remarks>The names of the members of each hashed object are hashed too, so renaming one changes every id.</remarks>
public static class RunIdentity
{
    private const int LongestStem = 80;
    private const int HashDigits = 10;

    /// <summary>Part of the id of every stored t-SNE run. A correction goes in <see cref="Revisions"/>.</summary>
    private const int TsneRevision = 2;

    /// <exception cref="InputException">An input of the run has changed since it started.</exception>
    public static void RequireSameInputs(Run run)
    {
        foreach (var (path, hash) in run.InputHashes)
        {
            if (File.Exists(path) && HashFile(path) == hash)
                continue;
            throw new InputException(
                path,
                $"it is gone or has changed since the run {run.Id} started. Put it back, or train again for a new run."
            );
        }
    }

    /// <exception cref="InputException">This program computes the run otherwise than it was started.</exception>
    public static void RequireSameRevisions(Run run)
    {
        var corrected = Revisions.Of(run.Study).Except(run.Revisions).ToList();
        if (corrected.Count == 0)
            return;
        throw new InputException(
            run.Id,
            $"it cannot be resumed, since a correction to {corrected[0].Key} came after it started. "
                + "Train again for a new run."
        );
    }

    /// <summary>Whether more units can be added to a run: its inputs and the way to compute it are unchanged.</summary>
    public static bool CanGoOn(Run run)
    {
        try
        {
            RequireSameInputs(run);
            RequireSameRevisions(run);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    internal static Run Define(Study study, Dataset dataset, Dataset? testCohort, string program, DateTimeOffset now)
    {
        var inputs = HashInputs(study);
        var revisions = Revisions.Of(study);

        // A part that does not apply adds nothing, so it leaves the ids of other runs as they are.
        var hash = HashStudyAndData(study, dataset, testCohort);
        if (study.Model.Descriptor.EmbedsByTsne)
            hash = StoreJson.Hash(new { hash, TsneRevision });
        if (inputs.Count > 0)
            hash = StoreJson.Hash(new { hash, inputs });
        if (revisions.Count > 0)
            hash = StoreJson.Hash(new { hash, revisions });
        if (AcquisitionOrder(study, dataset) is { } order)
            hash = StoreJson.Hash(new { hash, order });

        var id = $"{Stem(dataset.Name, study.Method)}-{hash[..HashDigits]}";
        return new Run(id, now, program, study, dataset, testCohort) { InputHashes = inputs, Revisions = revisions };
    }

    internal static Run WithPredictions(Run run, OutsidePredictions outside)
    {
        var hash = StoreJson.Hash(new { run.Id, outside.Folds });
        return run with { Id = run.Id[..^HashDigits] + hash[..HashDigits], Outside = outside };
    }

    /// <summary>The part of the id that people can read.</summary>
    private static string Stem(string dataset, string method)
    {
        var stem = dataset.EndsWith(method, StringComparison.Ordinal) ? dataset : $"{dataset}-{method}";
        return stem.Length > LongestStem ? stem[..LongestStem] : stem;
    }

    /// <summary>
    /// The subjects by their acquisition times, where those decide the batches and their names would not.
    /// </summary>
    private static IReadOnlyList<string>? AcquisitionOrder(Study study, Dataset dataset)
    {
        if (study.Evaluate.OrderBy is not null)
            return null;
        var recordings = dataset.Recordings.Select(AuditedRecording.Of).ToList();
        var used = RecordingOrder.Of(recordings, study.Evaluate).Subjects;
        var byNames = RecordingOrder
            .Of(recordings, study.Evaluate with { OrderBy = OrderColumn.SubjectNames })
            .Subjects;
        return used.SequenceEqual(byNames) ? null : used;
    }

    private static string HashStudyAndData(Study study, Dataset dataset, Dataset? testCohort)
    {
        var recordings = dataset.Recordings.Concat(testCohort?.Recordings ?? []);
        var subjects = recordings.Select(recording => new
        {
            recording.Subject,
            recording.SourceHash,
            recording.Diagnosis,
            recording.Columns,
        });
        var identity = new
        {
            Study = StudyIdentity.Of(study),
            dataset.Digest,
            Test = testCohort?.Digest,
            Subjects = subjects,
            Excluded = dataset.Excluded.Select(exclusion => exclusion.Path),
        };
        return StoreJson.Hash(identity);
    }

    /// <summary>The files that the models read from outside the store. The first unit explains a missing one.</summary>
    private static Dictionary<string, string> HashInputs(Study study)
    {
        var withWeights = Sweep.Cells(study).Where(cell => IgnoredSettings.Uses(cell.Study, "model.weights"));
        var paths = withWeights.Select(cell => cell.Study.Model.Weights).OfType<string>().Distinct();
        return paths.Where(File.Exists).ToDictionary(path => path, HashFile);
    }

    private static string HashFile(string path)
    {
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
