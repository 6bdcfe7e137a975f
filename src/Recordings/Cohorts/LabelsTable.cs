using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>What a labels table says of one subject.</summary>
/// <param name="Subject">The subject, as written.</param>
/// <param name="Diagnosis">Its class, or null where <paramref name="Problem"/> says why it has none.</param>
/// <param name="Problem">Why the subject cannot be used.</param>
/// <param name="Columns">Its other cells.</param>
internal sealed record SubjectLabel(
    string Subject,
    Diagnosis? Diagnosis,
    string? Problem,
    IReadOnlyDictionary<string, string> Columns
)
{
    /// <summary>Its class as written, where that is outside the study's contrast.</summary>
    public string? Outside { get; init; }
}

/// <summary>A table of subjects and their classes.</summary>
internal sealed class LabelsTable
{
    /// <summary>A start of a name that is this long is more than a date's day or year.</summary>
    private const int LongerThanAYear = 5;

    private readonly Dictionary<string, SubjectLabel> _subjects;

    /// <summary>The subject of each file, where the table has a column of files beside that of subjects.</summary>
    private readonly ILookup<string, string> _owners;

    private LabelsTable(string name, ILookup<string, string> owners, IEnumerable<SubjectLabel> subjects)
    {
        Name = name;
        _owners = owners;
        _subjects = subjects.ToDictionary(label => KeyOf(label.Subject));
    }

    /// <summary>Its path within the cohort.</summary>
    public string Name { get; }

    /// <summary>Whether its rows are files, with no column that says whose they are.</summary>
    public bool ListsOnlyFiles { get; private init; }

    public IEnumerable<SubjectLabel> Subjects => _subjects.Values;

    /// <summary>Whether a table has a column of subjects and one of classes.</summary>
    public static bool HasClasses(CohortFile file, CohortSettings settings, DataRoots roots) =>
        SmallTable.Read(file.Source, roots, row => IsHeader(row, settings)) is not null;

    public static LabelsTable Read(CohortFile file, CohortSettings settings, DataRoots roots, CohortNotes notes)
    {
        var table = SmallTable.Read(file.Source, roots, row => IsHeader(row, settings))
            ?? throw new InputException(file.FullPath, HeaderProblem(file, settings, roots));
        var names = new ClassNames(settings);
        var subject = ColumnNames.SubjectColumns(table.Header, settings.SubjectColumn).First();
        var rows = table.Rows.Where(row => row[subject] != "").ToList();
        var label = ClassColumn(file, table with { Rows = rows }, settings, notes);
        var files = ColumnNames.FileColumns(table.Header).Where(column => column != subject).Take(1).ToList();
        Diagnosis? ClassOf(string[] row) => names.Of(row[label], table.Header[label]);

        var unclear = rows.Where(row => !IsBlank(row[label]) && ClassOf(row) is null)
            .Select(row => row[label])
            .ToList();
        if (!names.IsContrast && unclear.Count > 0 && rows.Select(ClassOf).OfType<Diagnosis>().Distinct().Count() < 2)
            throw new InputException(
                file.FullPath,
                ClassNames.Question(rows.Select(row => row[label]).Where(cell => !IsBlank(cell)))
            );
        var owners = files
            .SelectMany(column =>
                rows.Select(row => (File: KeyOf(row[column].Split('/', '\\')[^1]), Subject: row[subject]))
            )
            .Distinct()
            .ToLookup(pair => pair.File, pair => pair.Subject);
        return new LabelsTable(
            file.Path,
            owners,
            rows.GroupBy(row => KeyOf(row[subject]))
                .Select(same =>
                {
                    var first = same.First();
                    var labelled = same.Where(row => !IsBlank(row[label]))
                        .DistinctBy(row => ClassOf(row)?.ToString() ?? row[label])
                        .ToList();
                    var problem = labelled switch
                    {
                        [] => $"its subject {first[subject]} has no class in {file.Name}. Fill it in.",
                        [var only] => ClassOf(only) is null
                            ? $"its class '{only[label]}' in {file.Name} is neither ADHD nor control. "
                                + "Map it with cohort.adhd or cohort.control."
                            : null,
                        _ => $"its subject {first[subject]} has two labels in {file.Name}: "
                            + $"{string.Join(" and ", labelled.Select(row => row[label]))}. Keep one.",
                    };
                    var columns = table
                        .Header.Index()
                        .Where(column =>
                            column.Index != subject
                            && column.Index != label
                            && !files.Contains(column.Index)
                            && column.Item != ""
                            && !IsBlank(first[column.Index])
                        )
                        .DistinctBy(column => NameOf(column.Item))
                        .ToDictionary(column => NameOf(column.Item), column => Plain(first[column.Index]));
                    return new SubjectLabel(
                        WithoutExtension(first[subject]),
                        problem is null ? ClassOf(labelled[0]) : null,
                        problem,
                        columns
                    )
                    {
                        Outside =
                            names.IsContrast && labelled.Count > 0 && labelled.TrueForAll(row => ClassOf(row) is null)
                                ? labelled[0][label]
                                : null,
                    };
                })
        )
        {
            ListsOnlyFiles =
                ColumnNames.FileColumns(table.Header).Contains(subject)
                || rows.TrueForAll(row => RecordingFiles.IsRecording(row[subject])),
        };
    }

    public SubjectLabel? Find(string subject) => _subjects.GetValueOrDefault(KeyOf(subject));

    /// <summary>
    /// Each file's subject. Folders and file names may both look like subjects, as in 3/1.edf, and then whichever tells
    /// more of them apart is meant.
    /// </summary>
    public List<SubjectLabel?> Find(IReadOnlyList<CohortFile> files)
    {
        var timestamps = new Timestamps(files.Select(file => file.Path));
        var byName = files.Select(file => ByName(file.Stem, timestamps)).ToList();
        var byFolder = files
            .Select(file => ByFolder(file.Folders, timestamps.WithoutDates(file.Folder).Split('/')))
            .ToList();
        var folderFirst =
            byFolder.OfType<SubjectLabel>().Distinct().Count() >= byName.OfType<SubjectLabel>().Distinct().Count();
        return [.. byName.Zip(byFolder, (name, folder) => folderFirst ? folder ?? name : name ?? folder)];
    }

    private static bool IsHeader(string[] row, CohortSettings settings) =>
        ColumnNames.SubjectColumns(row, settings.SubjectColumn).Any()
        && ColumnNames.ClassColumns(row, settings.ClassColumn).Any();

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
                + $"Its columns are {CohortNotes.Some(table.Header)}. {Remedy}";
    }

    /// <summary>
    /// The likeliest column that has both classes. Another that says otherwise makes it the user's choice.
    /// </summary>
    private static int ClassColumn(CohortFile file, SmallTable table, CohortSettings settings, CohortNotes notes)
    {
        var names = new ClassNames(settings);
        var readings = ColumnNames
            .ClassColumns(table.Header, settings.ClassColumn)
            .ToDictionary(
                column => column,
                column => table.Rows.Select(row => names.Of(row[column], table.Header[column])).ToList()
            );
        var (chosen, classes) = readings.MaxBy(reading => reading.Value.OfType<Diagnosis>().Distinct().Count());
        foreach (
            var (other, _) in readings.Where(reading =>
                reading.Value.Zip(classes).Any(pair => pair is (not null, not null) && pair.First != pair.Second)
            )
        )
            throw new InputException(
                file.FullPath,
                $"its columns {table.Header[chosen]} and {table.Header[other]} give different classes. "
                    + "Choose one with cohort.class_column."
            );
        if (readings.Count > 1)
            notes.Assumptions.Add(
                $"Classes are taken from the labels table's column {table.Header[chosen]}. "
                    + "cohort.class_column chooses another."
            );
        return chosen;
    }

    /// <summary>
    /// The subject that the table gives the file, or that the longest start of its name stands for, dates aside.
    /// </summary>
    private SubjectLabel? ByName(string stem, Timestamps timestamps)
    {
        if (_owners[KeyOf(stem)].ToList() is [var owner])
            return Find(owner);
        string[] undated =
        [
            timestamps.WithoutDoubtful(stem),
            timestamps.WithoutTimes(stem),
            timestamps.WithoutDates(stem),
        ];
        var starts = StartsOf(stem)
            .Where(start => start.Length >= LongerThanAYear)
            .Concat(undated.SelectMany(StartsOf));
        return starts.Select(Find).FirstOrDefault(label => label is not null);
    }

    /// <summary>The innermost folder that is named as a subject, dates aside.</summary>
    private SubjectLabel? ByFolder(string[] folders, string[] undated)
    {
        var names = folders
            .Zip(undated)
            .Reverse()
            .SelectMany(folder =>
                folder.First.Length >= LongerThanAYear ? [folder.First, folder.Second] : (string[])[folder.Second]
            );
        return names.Select(Find).FirstOrDefault(label => label is not null);
    }

    /// <summary>The whole words that a name starts with, longest first.</summary>
    private static IEnumerable<string> StartsOf(string name) =>
        Enumerable
            .Range(1, name.Length)
            .Reverse()
            .Where(length => length == name.Length || !char.IsLetterOrDigit(name[length]))
            .Select(length => name[..length]);

    private static string NameOf(string column) => column.Replace('İ', 'i').ToLowerInvariant();

    private static bool IsBlank(string cell) =>
        cell.ToUpperInvariant() is "" or "N/A" or "NA" or "NAN" or "#N/A" or "-" or "?";

    private static string Plain(string cell) =>
        cell.Contains(',', StringComparison.Ordinal) && Numbers.Parse(cell) is not null ? cell.Replace(',', '.') : cell;

    private static string WithoutExtension(string subject) =>
        RecordingFiles.IsRecording(subject) ? Path.GetFileNameWithoutExtension(subject.Replace('\\', '/')) : subject;

    /// <summary>
    /// A name without what may differ between two spellings of it: case, an extension and BIDS's sub-.
    /// </summary>
    public static string KeyOf(string subject)
    {
        var key = SubjectNames.Fold(WithoutExtension(subject));
        return key.StartsWith("sub-", StringComparison.Ordinal) ? key[4..] : key;
    }
}
