using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>What a labels table says of one subject.</summary>
/// <param name="Subject">The subject, as written.</param>
/// <param name="Diagnosis">Its class, or null where <paramref name="Problem"/> says why it has none.</param>
/// <param name="Problem">Why the subject cannot be used.</param>
/// <param name="Columns">Its other cells.</param>
internal sealed record SubjectLabel(string Subject, Diagnosis? Diagnosis, string? Problem, IReadOnlyDictionary<string, string> Columns);

/// <summary>A table of subjects and their classes.</summary>
internal sealed class LabelsTable
{
    private readonly Dictionary<string, SubjectLabel> _subjects;

    /// <summary>The subject of each file, where the table has a column of files beside that of subjects.</summary>
    private readonly ILookup<string, string> _owners;

    private LabelsTable(string name, ILookup<string, string> owners, IEnumerable<SubjectLabel> subjects) => (Name, _owners, _subjects) = (name, owners, subjects.ToDictionary(label => KeyOf(label.Subject)));

    public string Name { get; }

    public IEnumerable<SubjectLabel> Subjects => _subjects.Values;

    public static LabelsTable Read(CohortFile file, CohortSettings settings, DataRoots roots, CohortNotes notes)
    {
        var table = SmallTable.Read(file.Source, roots, row => ColumnNames.SubjectColumns(row, settings.SubjectColumn).Any() && ColumnNames.ClassColumns(row, settings.ClassColumn).Any())
            ?? throw new InputException(file.FullPath, $"it has no header with a column of subjects ({settings.SubjectColumn ?? "such as subject or id"}) and one of classes "
                + $"({settings.ClassColumn ?? "such as group or diagnosis"}). Name them with cohort.subject_column and cohort.class_column.");
        var names = new ClassNames(settings);
        var subject = ColumnNames.SubjectColumns(table.Header, settings.SubjectColumn).First();
        var rows = table.Rows.Where(row => row[subject] != "").ToList();
        var (label, files) = (ClassColumn(file, table with { Rows = rows }, settings, notes), ColumnNames.FileColumns(table.Header).Where(column => column != subject).Take(1).ToList());
        Diagnosis? ClassOf(string[] row) => names.Of(row[label], table.Header[label]);

        var unclear = rows.Where(row => !IsBlank(row[label]) && ClassOf(row) is null).Select(row => row[label]).ToList();
        if (unclear.Count > 0 && rows.Select(ClassOf).OfType<Diagnosis>().Distinct().Count() < 2) throw new InputException(file.FullPath, ClassNames.Question(rows.Select(row => row[label]).Where(cell => !IsBlank(cell))));
        var owners = files.SelectMany(column => rows.Select(row => (File: KeyOf(row[column].Split('/', '\\')[^1]), Subject: row[subject]))).Distinct().ToLookup(pair => pair.File, pair => pair.Subject);
        return new LabelsTable(file.Name, owners, rows.GroupBy(row => KeyOf(row[subject])).Select(same =>
        {
            var (first, labelled) = (same.First(), same.Where(row => !IsBlank(row[label])).DistinctBy(row => ClassOf(row)?.ToString() ?? row[label]).ToList());
            var problem = labelled switch
            {
                [] => $"its subject {first[subject]} has no class in {file.Name}. Fill it in.",
                [var only] => ClassOf(only) is null ? $"its class '{only[label]}' in {file.Name} is neither ADHD nor control. Map it with cohort.adhd or cohort.control." : null,
                _ => $"its subject {first[subject]} has two labels in {file.Name}: {string.Join(" and ", labelled.Select(row => row[label]))}. Keep one.",
            };
            var columns = table.Header.Index().Where(column => column.Index != subject && column.Index != label && !files.Contains(column.Index) && column.Item != "" && !IsBlank(first[column.Index]))
                .DistinctBy(column => NameOf(column.Item)).ToDictionary(column => NameOf(column.Item), column => Plain(first[column.Index]));
            return new SubjectLabel(WithoutExtension(first[subject]), problem is null ? ClassOf(labelled[0]) : null, problem, columns);
        }));
    }

    public SubjectLabel? Find(string subject) => _subjects.GetValueOrDefault(KeyOf(subject));

    /// <summary>Each file's subject. Folders and file names may both look like subjects, as in 3/1.edf, and then whichever tells more of them apart is meant.</summary>
    public List<SubjectLabel?> Find(IReadOnlyList<CohortFile> files)
    {
        var byName = files.Select(ByName).ToList();
        var byFolder = files.Select(file => Enumerable.Reverse(file.Folders).Select(Find).FirstOrDefault(label => label is not null)).ToList();
        var folderFirst = byFolder.OfType<SubjectLabel>().Distinct().Count() >= byName.OfType<SubjectLabel>().Distinct().Count();
        return [.. byName.Zip(byFolder, (name, folder) => folderFirst ? folder ?? name : name ?? folder)];
    }

    /// <summary>The likeliest column that has both classes. Another that says otherwise makes it the user's choice.</summary>
    private static int ClassColumn(CohortFile file, SmallTable table, CohortSettings settings, CohortNotes notes)
    {
        var names = new ClassNames(settings);
        var readings = ColumnNames.ClassColumns(table.Header, settings.ClassColumn).ToDictionary(column => column, column => table.Rows.Select(row => names.Of(row[column], table.Header[column])).ToList());
        var (chosen, classes) = readings.MaxBy(reading => reading.Value.OfType<Diagnosis>().Distinct().Count());
        foreach (var (other, _) in readings.Where(reading => reading.Value.Zip(classes).Any(pair => pair is (not null, not null) && pair.First != pair.Second)))
            throw new InputException(file.FullPath, $"its columns {table.Header[chosen]} and {table.Header[other]} give different classes. Choose one with cohort.class_column.");
        if (readings.Count > 1) notes.Assumptions.Add($"Classes are taken from the labels table's column {table.Header[chosen]}. cohort.class_column chooses another.");
        return chosen;
    }

    /// <summary>The subject that the table gives the file, or that the longest start of its name stands for.</summary>
    private SubjectLabel? ByName(CohortFile file) => _owners[KeyOf(file.Stem)].ToList() is [var owner]
        ? Find(owner)
        : Enumerable.Range(1, file.Stem.Length).Reverse().Where(length => length == file.Stem.Length || !char.IsLetterOrDigit(file.Stem[length]))
            .Select(length => Find(file.Stem[..length])).FirstOrDefault(label => label is not null);

    private static string NameOf(string column) => column.Replace('İ', 'i').ToLowerInvariant();

    private static bool IsBlank(string cell) => cell.ToUpperInvariant() is "" or "N/A" or "NA" or "NAN" or "#N/A" or "-" or "?";

    private static string Plain(string cell) => cell.Contains(',', StringComparison.Ordinal) && Numbers.Parse(cell) is not null ? cell.Replace(',', '.') : cell;

    private static string WithoutExtension(string subject) => RecordingFiles.IsRecording(subject) ? Path.GetFileNameWithoutExtension(subject.Replace('\\', '/')) : subject;

    private static string KeyOf(string subject)
    {
        var key = SubjectNames.Fold(WithoutExtension(subject));
        return key.StartsWith("sub-", StringComparison.Ordinal) ? key[4..] : key;
    }
}
