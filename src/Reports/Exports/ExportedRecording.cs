using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Exports;

/// <summary>A dataset's recording, with all that an export may call it.</summary>
/// <param name="Index">Its place in the dataset.</param>
/// <param name="Name">Its path, or what hides that.</param>
/// <param name="Stem">
/// The start of its files' names. It is safe for a path, and unique even where a file system ignores case.
/// </param>
internal sealed record ExportedRecording(
    DatasetRecording Stored,
    int Index,
    string Subject,
    string Class,
    string Name,
    string Stem
)
{
    /// <summary>
    /// The recordings in the order to export them in. The dataset's own order is that of the real names, so an
    /// anonymous export follows the subjects' numbers instead.
    /// </summary>
    public static IReadOnlyList<ExportedRecording> List(Dataset dataset, Naming names)
    {
        var recordings = dataset.Recordings.Select(Describe);
        if (names.IsAnonymous)
        {
            recordings = recordings
                .OrderBy(recording => recording.Subject, StringComparer.Ordinal)
                .ThenBy(recording => recording.Stored.SourceHash, StringComparer.Ordinal);
        }

        return WithUniqueStems([.. recordings]);

        ExportedRecording Describe(DatasetRecording recording, int index)
        {
            var subject = names.Subject(recording.Subject);
            var className = dataset.Classes.Of(recording.Diagnosis);
            return new(recording, index, subject, className, names.Recording(recording), StoreName.From(subject));
        }
    }

    /// <summary>A stem that several would share is followed by the recording's number in the export.</summary>
    private static List<ExportedRecording> WithUniqueStems(List<ExportedRecording> recordings)
    {
        var uses = recordings.CountBy(recording => recording.Stem.ToUpperInvariant()).ToDictionary();
        for (var index = 0; index < recordings.Count; index++)
        {
            var stem = recordings[index].Stem;
            if (uses[stem.ToUpperInvariant()] > 1)
                recordings[index] = recordings[index] with { Stem = $"{stem}+{index + 1}" };
        }

        return recordings;
    }
}
