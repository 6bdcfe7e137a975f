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

    private LabelsTable(string name, IEnumerable<SubjectLabel> subjects) => (Name, _subjects) = (name, subjects.ToDictionary(label => KeyOf(label.Subject)));

    public string Name { get; }

    public IEnumerable<SubjectLabel> Subjects => _subjects.Values;

    public static LabelsTable Read(CohortFile file, CohortSettings settings, DataRoots roots)
    {
        var table = SmallTable.Read(file.Source, roots, row => ColumnNames.SubjectColumns(row, settings.SubjectColumn).Any() && ColumnNames.ClassColumns(row, settings.ClassColumn).Any())
            ?? throw new InputException(file.FullPath, $"it has no header with a column of subjects ({settings.SubjectColumn ?? "such as subject or id"}) and one of classes "
                + $"({settings.ClassColumn ?? "such as group or diagnosis"}). Name them with cohort.subject_column and cohort.class_column.");
        var names = new ClassNames(settings);
        var subject = ColumnNames.SubjectColumns(table.Header, settings.SubjectColumn).First();
        var rows = table.Rows.Where(row => row[subject] != "").ToList();
        var label = ColumnNames.ClassColumns(table.Header, settings.ClassColumn).MaxBy(column => rows.Select(row => names.Of(row[column], table.Header[column])).OfType<Diagnosis>().Distinct().Count());
        Diagnosis? ClassOf(string[] row) => names.Of(row[label], table.Header[label]);

        var unclear = rows.Where(row => !IsBlank(row[label]) && ClassOf(row) is null).Select(row => row[label]).ToList();
        if (unclear.Count > 0 && rows.Select(ClassOf).OfType<Diagnosis>().Distinct().Count() < 2) throw new InputException(file.FullPath, ClassNames.Question(rows.Select(row => row[label]).Where(cell => !IsBlank(cell))));
        return new LabelsTable(file.Name, rows.GroupBy(row => KeyOf(row[subject])).Select(same =>
        {
            var (first, labelled) = (same.First(), same.Where(row => !IsBlank(row[label])).DistinctBy(row => ClassOf(row)?.ToString() ?? row[label]).ToList());
            var problem = labelled switch
            {
                [] => $"its subject {first[subject]} has no class in {file.Name}. Fill it in.",
                [var only] => ClassOf(only) is null ? $"its class '{only[label]}' in {file.Name} is neither ADHD nor control. Map it with cohort.adhd or cohort.control." : null,
                _ => $"its subject {first[subject]} has two labels in {file.Name}: {string.Join(" and ", labelled.Select(row => row[label]))}. Keep one.",
            };
            var columns = table.Header.Index().Where(column => column.Index != subject && column.Index != label && column.Item != "" && !IsBlank(first[column.Index]))
                .DistinctBy(column => NameOf(column.Item)).ToDictionary(column => NameOf(column.Item), column => Plain(first[column.Index]));
            return new SubjectLabel(WithoutExtension(first[subject]), problem is null ? ClassOf(labelled[0]) : null, problem, columns);
        }));
    }

    public SubjectLabel? Find(string subject) => _subjects.GetValueOrDefault(KeyOf(subject));

    /// <summary>The subject that a file's name, the longest start of that name, or one of its folders stands for.</summary>
    public SubjectLabel? Find(CohortFile file)
    {
        var starts = Enumerable.Range(1, file.Stem.Length).Reverse().Where(length => length == file.Stem.Length || !char.IsLetterOrDigit(file.Stem[length])).Select(length => file.Stem[..length]);
        var subjectFolders = file.Folders.Where(folder => folder.StartsWith("sub-", StringComparison.OrdinalIgnoreCase));
        return subjectFolders.Concat(starts).Concat(Enumerable.Reverse(file.Folders)).Select(Find).FirstOrDefault(label => label is not null);
    }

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
