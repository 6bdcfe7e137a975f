using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Finds the recordings that a cohort holds only in a format that is not read, so that no child is lost in silence.
/// </summary>
internal sealed class UnreadRecordings(CompanionFiles companions, DataRoots roots)
{
    /// <summary>Each such recording, and why it cannot be used.</summary>
    /// <param name="files">The cohort's files.</param>
    /// <param name="recordings">Those of them that are recordings in a format that is read.</param>
    public IEnumerable<(CohortFile File, string Problem)> Find(List<CohortFile> files, List<CohortFile> recordings)
    {
        var readable = recordings.Select(Twins.IdentityOf).ToHashSet();
        foreach (var file in files.Where(file => !RecordingFiles.IsRecording(file.Name)))
        {
            if (readable.Contains(Twins.IdentityOf(file)))
                continue;
            if ((UnreadFormats.Problem(file.Name) ?? TextProblem(file)) is { } problem && !companions.Contains(file))
                yield return (file, problem);
        }
    }

    private string? TextProblem(CohortFile file)
    {
        try
        {
            return file.Extension == ".asc" && SampleText.HoldsSamples(file, roots)
                ? UnreadFormats.Problem("samples in a text file", "Rename it to end in .txt.")
                : null;
        }
        catch (InputException)
        {
            // Nothing shows that it is a recording.
            return null;
        }
    }
}
