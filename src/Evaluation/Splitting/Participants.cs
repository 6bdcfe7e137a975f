using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>One child, with the indexes of their recordings.</summary>
/// <param name="Name">As the cohort names them.</param>
/// <param name="IsAdhd">Their class.</param>
/// <param name="Group">What keeps them together with others in every split. It is theirs alone unless the study names a column.</param>
/// <param name="Recordings">Indexes into <see cref="Participants.Recordings"/>.</param>
public sealed record Subject(string Name, bool IsAdhd, string Group, IReadOnlyList<int> Recordings);

/// <summary>A run's subjects and recordings: those of its dataset, then those of any test cohort.</summary>
public sealed class Participants
{
    private readonly int[] _subjectOf;

    public Participants(Dataset dataset, Dataset? testCohort = null, string? groupBy = null)
    {
        Recordings = [.. dataset.Recordings, .. testCohort?.Recordings ?? []];
        Subjects =
        [
            .. Recordings
                .Index()
                .GroupBy(each => (Test: each.Index >= dataset.Recordings.Count, each.Item.Subject))
                .Select(own =>
                {
                    var first = own.First().Item;
                    var group = GroupOf(first.Subject, first.Columns, groupBy);
                    return new Subject(
                        first.Subject,
                        first.Diagnosis == Diagnosis.Adhd,
                        group,
                        [.. own.Select(each => each.Index)]
                    );
                }),
        ];
        DatasetSubjects =
        [
            .. Enumerable
                .Range(0, Subjects.Count)
                .Where(subject => Subjects[subject].Recordings[0] < dataset.Recordings.Count),
        ];
        _subjectOf = new int[Recordings.Count];
        foreach (var (index, subject) in Subjects.Index())
        foreach (var recording in subject.Recordings)
            _subjectOf[recording] = index;
    }

    public IReadOnlyList<DatasetRecording> Recordings { get; }

    public IReadOnlyList<Subject> Subjects { get; }

    /// <summary>The subjects of the dataset itself.</summary>
    public IReadOnlyList<int> DatasetSubjects { get; }

    public IReadOnlyList<int> TestCohort =>
        [.. Enumerable.Range(DatasetSubjects.Count, Subjects.Count - DatasetSubjects.Count)];

    /// <inheritdoc cref="Subject.Group"/>
    public static string GroupOf(string subject, IReadOnlyDictionary<string, string> columns, string? groupBy) =>
        groupBy is not null && columns.TryGetValue(groupBy.ToLowerInvariant(), out var cell)
            ? $"group {cell.ToUpperInvariant()}"
            : $"subject {subject}";

    public int SubjectOf(int recording) => _subjectOf[recording];
}
