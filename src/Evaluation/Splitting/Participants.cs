using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>A run's subjects and recordings: those of its dataset, then those of any test cohort.</summary>
public sealed class Participants
{
    private readonly int[] _subjectOfRecording;

    public Participants(Dataset dataset, Dataset? testCohort = null, string? groupBy = null)
    {
        var testRecordings = testCohort?.Recordings ?? [];
        Recordings = [.. dataset.Recordings, .. testRecordings];

        // A name that is in both cohorts is two subjects.
        var ofDataset = ListSubjects(dataset.Recordings, firstRecording: 0, groupBy);
        var ofTestCohort = ListSubjects(testRecordings, firstRecording: dataset.Recordings.Count, groupBy);
        Subjects = [.. ofDataset, .. ofTestCohort];
        DatasetSubjects = [.. Enumerable.Range(0, ofDataset.Count)];
        TestCohort = [.. Enumerable.Range(ofDataset.Count, ofTestCohort.Count)];

        _subjectOfRecording = new int[Recordings.Count];
        foreach (var (index, subject) in Subjects.Index())
        {
            foreach (var recording in subject.Recordings)
                _subjectOfRecording[recording] = index;
        }
    }

    public IReadOnlyList<DatasetRecording> Recordings { get; }

    public IReadOnlyList<Subject> Subjects { get; }

    /// <summary>The indexes of the dataset's subjects.</summary>
    public IReadOnlyList<int> DatasetSubjects { get; }

    /// <summary>The indexes of the test cohort's subjects.</summary>
    public IReadOnlyList<int> TestCohort { get; }

    /// <summary>The labels table's other columns, each with a cell for each of the dataset's subjects.</summary>
    public IReadOnlyList<TableColumn> Columns =>
        field ??= TableColumn.All([
            .. DatasetSubjects.Select(subject => Recordings[Subjects[subject].Recordings[0]].Columns),
        ]);

    /// <summary>A subject's <see cref="Subject.Group"/>, from their row of the labels table.</summary>
    public static string GroupOf(string subject, IReadOnlyDictionary<string, string> columns, string? groupBy) =>
        groupBy is not null && columns.TryGetValue(groupBy.ToLowerInvariant(), out var cell)
            ? $"group {cell.ToUpperInvariant()}"
            : $"subject {subject}";

    /// <summary>The column of that name in any letter case, or null.</summary>
    public TableColumn? Column(string name) =>
        Columns.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public int SubjectOf(int recording) => _subjectOfRecording[recording];

    /// <param name="firstRecording">Where <paramref name="recordings"/> start among those of the run.</param>
    private static List<Subject> ListSubjects(
        IReadOnlyList<DatasetRecording> recordings,
        int firstRecording,
        string? groupBy
    )
    {
        var subjects = new List<Subject>();
        foreach (var indexes in Enumerable.Range(0, recordings.Count).GroupBy(index => recordings[index].Subject))
        {
            var first = recordings[indexes.First()];
            var group = GroupOf(first.Subject, first.Columns, groupBy);
            var indexesInRun = indexes.Select(index => firstRecording + index).ToList();
            subjects.Add(new Subject(first.Subject, first.Diagnosis == Diagnosis.Adhd, group, indexesInRun));
        }

        return subjects;
    }
}
