using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Evaluation.Outside;

/// <summary>Matches the rows of a table of predictions to a run's subjects, recordings and electrodes.</summary>
public sealed class RowMatcher
{
    /// <summary>An example's segment or electrode, where its row names none.</summary>
    private const int NotNamed = -1;

    private readonly PredictionsSource _source;
    private readonly Dataset _dataset;
    private readonly Participants _participants;
    private readonly AnonymousNames _anonymous;
    private readonly NameIndex _subjects;
    private readonly NameIndex _testCohort;
    private readonly NameIndex _electrodes;
    private readonly NameIndex[] _recordingsOfSubject;

    public RowMatcher(PredictionsSource source, Dataset dataset, Dataset? testCohort)
    {
        _source = source;
        _dataset = dataset;
        _participants = new Participants(dataset, testCohort);
        _anonymous = new AnonymousNames(_participants);
        _subjects = new NameIndex(_participants.DatasetSubjects, SubjectName);
        _testCohort = new NameIndex(_participants.TestCohort, SubjectName);
        _recordingsOfSubject =
        [
            .. _participants.Subjects.Select(each => new NameIndex(each.Recordings, RecordingName)),
        ];

        var electrodes = dataset.Preparation.Electrodes;
        _electrodes = new NameIndex([.. Enumerable.Range(0, electrodes.Count)], index => electrodes[index]);
    }

    /// <exception cref="InputException">A row names something that the dataset lacks, or the wrong class.</exception>
    public OutsidePredictions Match(IEnumerable<PredictionRow> rows)
    {
        var folds = rows.GroupBy(row => (row.Protocol, row.Repeat, row.Fold))
            .Select(rowsOfFold => ToFold([.. rowsOfFold]))
            .OrderBy(fold => fold.Protocol, StringComparer.Ordinal)
            .ThenBy(fold => fold.Repeat)
            .ThenBy(fold => fold.Fold);
        return new OutsidePredictions(Path.GetFileName(_source.Path), [.. folds]);
    }

    private OutsideFold ToFold(PredictionRow[] rows) =>
        new(
            rows[0].Protocol,
            rows[0].Repeat - 1,
            rows[0].Fold - 1,
            Recordings: Array.ConvertAll(rows, FindRecording),
            Segments: Array.ConvertAll(rows, row => row.Segment ?? NotNamed),
            Electrodes: Array.ConvertAll(rows, FindElectrode),
            Probabilities: Array.ConvertAll(rows, row => row.Probability)
        );

    private string SubjectName(int subject)
    {
        var name = _participants.Subjects[subject].Name;
        return _source.Anonymised ? _anonymous.Subject(name) : name;
    }

    private string RecordingName(int index)
    {
        var recording = _participants.Recordings[index];
        return _source.Anonymised ? _anonymous.Recording(recording) : recording.Path;
    }

    private int FindRecording(PredictionRow row)
    {
        var subject = FindSubject(row);
        var first = _participants.Subjects[subject].Recordings[0];
        RequireClass(row, _participants.Recordings[first]);
        if (row.Recording == "")
            return first;

        var own = _recordingsOfSubject[subject];
        return own.Find(row.Recording)
            ?? throw Fault($"{row.Subject} has no recording '{row.Recording}'. {Choices.List(own.Names)}");
    }

    private int FindSubject(PredictionRow row)
    {
        var isOfTestCohort = row.Protocol == Protocols.TestCohort;
        var subjects = isOfTestCohort ? _testCohort : _subjects;
        if (subjects.Find(row.Subject) is { } subject)
            return subject;

        var advice = Choices.Advice(row.Subject, subjects.Names);
        var cohort = isOfTestCohort ? "the test cohort" : $"the dataset {_dataset.Name}";
        throw Fault($"{cohort} has no subject '{row.Subject}'. {advice}");
    }

    /// <summary>A column of classes in the user's own coding, such as 0 and 1, is passed over.</summary>
    private void RequireClass(PredictionRow row, DatasetRecording recording)
    {
        var classes = _dataset.Classes;
        var own = classes.Of(recording.Diagnosis);
        var other = own == classes.Adhd ? classes.Control : classes.Adhd;
        if (row.Class != own && row.Class.Equals(other, StringComparison.OrdinalIgnoreCase))
            throw Fault($"it has {row.Subject} in the class {other}, and the dataset has {own}. Export it again.");
    }

    private int FindElectrode(PredictionRow row)
    {
        if (row.Electrode == "")
            return NotNamed;
        return _electrodes.Find(row.Electrode)
            ?? throw Fault($"the dataset has no electrode '{row.Electrode}'. {Choices.List(_electrodes.Names)}");
    }

    private InputException Fault(string cause) => new(_source.Path, cause);
}
