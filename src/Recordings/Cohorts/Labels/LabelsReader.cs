using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Reads a file of subjects and their classes into a <see cref="LabelsTable"/>.</summary>
internal sealed partial class LabelsReader
{
    private readonly CohortFile _file;
    private readonly ClassNames _names;
    private readonly IReadOnlyList<string> _header;
    private readonly List<string[]> _rows;
    private readonly List<NumberColumn> _numbers;
    private readonly int _subjectColumn;
    private readonly int _classColumn;

    /// <summary>The column of files beside that of subjects, or -1.</summary>
    private readonly int _fileColumn;

    private LabelsReader(CohortFile file, SmallTable table, CohortSettings settings, CohortNotes notes)
    {
        _file = file;
        _names = new ClassNames(settings);
        _header = table.Header;
        _subjectColumn = SubjectColumns(_header, settings).First();
        _rows = [.. table.Rows.Where(row => row[_subjectColumn] != "")];
        if (_rows.Count == 0)
            throw new InputException(
                file.FullPath,
                $"its column {_header[_subjectColumn]} is empty. List the subjects."
            );

        _numbers = [.. _header.Select((_, column) => new NumberColumn(_rows.Select(row => row[column])))];
        _classColumn = ChooseClassColumn([.. ColumnNames.ClassColumns(_header, settings.ClassColumn)], notes);
        _fileColumn = ColumnNames.FileColumns(_header).FirstOrDefault(column => column != _subjectColumn, -1);
    }

    /// <summary>Whether a table has a column of subjects and one of classes.</summary>
    public static bool HasClasses(CohortFile file, CohortSettings settings, DataRoots roots) =>
        SmallTable.Read(file.Source, roots, row => IsHeader(row, settings)) is not null;

    /// <exception cref="InputException">Its columns or its classes are not clear.</exception>
    public static LabelsTable Read(CohortFile file, CohortSettings settings, DataRoots roots, CohortNotes notes)
    {
        var table = SmallTable.Read(file.Source, roots, row => IsHeader(row, settings))
            ?? throw new InputException(file.FullPath, HeaderProblem(file, settings, roots));
        return new LabelsReader(file, table, settings, notes).Read(notes);
    }

    /// <summary>The columns that may name the subject, likeliest first. One of files is the last resort.</summary>
    private static IEnumerable<int> SubjectColumns(IReadOnlyList<string> header, CohortSettings settings)
    {
        var usual = ColumnNames.SubjectColumns(header, settings.SubjectColumn);
        if (settings.SubjectColumn is not null)
            return usual;
        var rarer = Enumerable.Range(0, header.Count).Where(at => SubjectId().IsMatch(ColumnNames.Key(header[at])));
        return usual.Union(rarer).OrderBy(ColumnNames.FileColumns(header).Contains);
    }

    private static bool IsHeader(string[] row, CohortSettings settings) =>
        SubjectColumns(row, settings).Any() && ColumnNames.ClassColumns(row, settings.ClassColumn).Any();

    /// <summary>Why no row is a header, with the columns of the row that comes nearest.</summary>
    private static string HeaderProblem(CohortFile file, CohortSettings settings, DataRoots roots)
    {
        const string Remedy = "Name them with cohort.subject_column and cohort.class_column.";
        bool NamesAColumn(string[] row) =>
            ColumnNames
                .SubjectColumns(row, null)
                .Concat(ColumnNames.SubjectColumns(row, settings.SubjectColumn))
                .Concat(ColumnNames.ClassColumns(row, null))
                .Concat(ColumnNames.ClassColumns(row, settings.ClassColumn))
                .Any();
        var table = SmallTable.Read(file.Source, roots, NamesAColumn)
            ?? SmallTable.Read(file.Source, roots, row => row.Count(cell => cell != "") > 1);
        if (table is null)
            return $"it has no header with a column of subjects and one of classes. {Remedy}";
        return ColumnNames.Missing(table.Header, settings.SubjectColumn, settings.ClassColumn)
            ?? "it has no header with a column of subjects, such as id, and one of classes, such as group. "
                + $"Its columns are {Listing.Some(table.Header)}. {Remedy}";
    }

    private static string NameOf(string column) => column.Replace('İ', 'i').ToLowerInvariant();

    private LabelsTable Read(CohortNotes notes)
    {
        RequireClearClasses();
        foreach (var (name, numbers) in _header.Zip(_numbers).Where(column => column.Second.Doubtful is not null))
            notes.Warnings.Add(
                $"In the column {name} of {_file.Name}, {numbers.Doubtful} is read with a decimal comma. "
                    + "If the comma parts thousands, take it out."
            );

        var subjects = _rows.GroupBy(row => LabelsTable.KeyOf(row[_subjectColumn])).Select(same => LabelOf([.. same]));
        return new LabelsTable(_file.Path, Owners(), subjects)
        {
            ListsOnlyFiles =
                ColumnNames.FileColumns(_header).Contains(_subjectColumn)
                || _rows.TrueForAll(row => RecordingFiles.IsRecording(row[_subjectColumn])),
        };
    }

    /// <summary>
    /// The likeliest column that has both classes. Another that says otherwise makes it the user's choice.
    /// </summary>
    private int ChooseClassColumn(List<int> columns, CohortNotes notes)
    {
        var chosen = columns.MaxBy(CountClasses);
        foreach (var other in columns)
        {
            bool Disagrees(string[] row) =>
                ClassOf(row, chosen) is { } first && ClassOf(row, other) is { } second && first != second;
            if (_rows.Exists(Disagrees))
                throw new InputException(
                    _file.FullPath,
                    $"its columns {_header[chosen]} and {_header[other]} give different classes. "
                        + "Choose one with cohort.class_column."
                );
        }

        if (columns.Count > 1)
            notes.Assumptions.Add(
                $"Classes are taken from the labels table's column {_header[chosen]}. "
                    + "cohort.class_column chooses another."
            );
        return chosen;
    }

    private Diagnosis? ClassOf(string[] row, int column) => _names.Of(row[column], _header[column]);

    private Diagnosis? ClassOf(string[] row) => ClassOf(row, _classColumn);

    private int CountClasses(int column) =>
        _rows.Select(row => ClassOf(row, column)).OfType<Diagnosis>().Distinct().Count();

    private bool HasClass(string[] row) => !SmallTable.IsBlank(row[_classColumn]);

    private void RequireClearClasses()
    {
        var filled = _rows.FindAll(HasClass);
        if (!_names.IsContrast && filled.Exists(row => ClassOf(row) is null) && CountClasses(_classColumn) < 2)
            throw new InputException(_file.FullPath, ClassNames.Question(filled.Select(row => row[_classColumn])));
    }

    /// <summary>The subjects of each file that the table lists.</summary>
    private ILookup<string, string> Owners()
    {
        string FileOf(string[] row) => LabelsTable.KeyOf(row[_fileColumn].Split('/', '\\')[^1]);

        var rows = _fileColumn < 0 ? [] : _rows;
        var pairs = rows.Select(row => (File: FileOf(row), Subject: row[_subjectColumn])).Distinct();
        return pairs.ToLookup(pair => pair.File, pair => pair.Subject);
    }

    /// <summary>What all the rows of one subject say.</summary>
    private SubjectLabel LabelOf(List<string[]> rows)
    {
        var subject = rows[0][_subjectColumn];
        var labelled = rows.Where(HasClass).DistinctBy(row => ClassOf(row)?.ToString() ?? row[_classColumn]).ToList();
        var problem = ProblemOf(subject, labelled);
        var diagnosis = problem is null ? ClassOf(labelled[0]) : null;
        var isOutside = _names.IsContrast && labelled.Count > 0 && labelled.TrueForAll(row => ClassOf(row) is null);
        return new SubjectLabel(LabelsTable.WithoutExtension(subject), diagnosis, problem, OtherCells(rows[0]))
        {
            Outside = isOutside ? labelled[0][_classColumn] : null,
        };
    }

    /// <summary>Why a subject cannot be used, given one row for each of its classes. Null if it can.</summary>
    private string? ProblemOf(string subject, List<string[]> labelled)
    {
        var classes = string.Join(" and ", labelled.Select(row => row[_classColumn]));
        return labelled switch
        {
            [] => $"its subject {subject} has no class in {_file.Name}. Fill it in.",
            [var only] when ClassOf(only) is not null => null,
            [_] => $"its class '{classes}' in {_file.Name} is neither ADHD nor control. "
                + "Map it with cohort.adhd or cohort.control.",
            _ => $"its subject {subject} has two labels in {_file.Name}: {classes}. Keep one.",
        };
    }

    private Dictionary<string, string> OtherCells(string[] row)
    {
        var cells = new Dictionary<string, string>();
        foreach (var (column, name) in _header.Index())
        {
            var isTaken = column == _subjectColumn || column == _classColumn || column == _fileColumn;
            if (!isTaken && name != "" && !SmallTable.IsBlank(row[column]))
                cells.TryAdd(NameOf(name), _numbers[column].Plain(row[column]));
        }

        return cells;
    }

    /// <summary>Such as TDBRAIN's participants_ID and REDCap's record_id.</summary>
    [GeneratedRegex("^((participant|subject|subj|patient|child)s?(id|no|nr|number|code|name)|recordid|srcsubjectid)$")]
    private static partial Regex SubjectId();
}
