using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Evaluation;

/// <summary>The names that stand for subjects and recordings wherever they are anonymised.</summary>
public sealed class AnonymousNames
{
    /// <summary>How much of its file's hash tells one subject's recordings apart.</summary>
    private const int HashDigits = 4;

    private readonly Dictionary<string, int> _subjectNumbers = [];

    /// <summary>Any test cohort comes last, so that a dataset's subjects always have the same numbers.</summary>
    public AnonymousNames(Participants participants)
    {
        foreach (var subjects in new[] { participants.DatasetSubjects, participants.TestCohort })
        {
            var recordings = subjects.SelectMany(subject => participants.Subjects[subject].Recordings);
            Number(recordings.Select(index => participants.Recordings[index]));
        }
    }

    /// <summary>Whether a name has the form of an anonymous one. A cohort's own names may have it too.</summary>
    public static bool IsLike(string subject) => subject is ['S', _, _, _, ..] && subject[1..].All(char.IsAsciiDigit);

    public string Subject(string name) => $"S{_subjectNumbers[name]:000}";

    public string Recording(DatasetRecording recording) =>
        $"{Subject(recording.Subject)}-{recording.SourceHash[..HashDigits]}";

    /// <summary>Numbers follow the order of the files' hashes, which says nothing of names or classes.</summary>
    private void Number(IEnumerable<DatasetRecording> recordings)
    {
        foreach (var recording in recordings.OrderBy(recording => recording.SourceHash, StringComparer.Ordinal))
            _subjectNumbers.TryAdd(recording.Subject, _subjectNumbers.Count + 1);
    }
}
