using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Finds a study's recordings and their labels, in whatever shape the lab keeps them. It reads no samples.</summary>
public sealed class CohortScanner
{
    /// <summary>A file of this name marks a cohort as generated data.</summary>
    internal const string GeneratedMarker = "GENERATED.txt";

    private readonly string _root;
    private readonly CohortSettings _settings;
    private readonly DataRoots _roots;
    private readonly ClassNames _classes;
    private readonly CohortNotes _notes = new();

    private CohortScanner(string root, CohortSettings settings, DataRoots roots) => (_root, _settings, _roots, _classes) = (root, settings, roots, new ClassNames(settings));

    /// <summary>Scans a folder, a zip archive or a long table.</summary>
    /// <exception cref="InputException">It has no recordings, or their classes are not clear.</exception>
    public static Cohort Scan(string path, CohortSettings settings, DataRoots roots)
    {
        roots.Check(path);
        return new CohortScanner(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), settings, roots).Scan();
    }

    /// <summary>How to open one loose file. What had to be assumed is added to <paramref name="assumptions"/>.</summary>
    public static RecordingSource SourceOf(string file, CohortSettings settings, ICollection<string> assumptions) =>
        PublicCohort.Complete(WithSettings(new RecordingSource(file), settings), "", DataRoots.Anywhere, assumptions);

    /// <summary>Whether a path is a folder, an archive or a table of several subjects, and not one recording.</summary>
    public static bool IsCohort(string path, CohortSettings settings)
    {
        var file = new CohortFile(Path.GetFileName(path), new RecordingSource(path));
        return Directory.Exists(path) || file.Has(".zip")
            || (file.IsTable && InputFile.Use(file.Source, DataRoots.Anywhere, table => LongTable.Scan(table, settings.SubjectColumn, settings.ClassColumn)) is { Count: > 1 });
    }

    /// <summary>Whether a cohort has a labels table of this name, at any depth. A scan prefers that one to any outside it.</summary>
    public static bool Holds(string path, string table, DataRoots roots) => Named(table, new CohortFiles(roots, new CohortNotes()).List(Path.GetFullPath(path))) is not null;

    private static CohortFile? Named(string name, List<CohortFile> files) =>
        files.Where(file => ("/" + file.Path).EndsWith("/" + name.Replace('\\', '/'), StringComparison.OrdinalIgnoreCase)).MinBy(file => file.Path.Length);

    private static RecordingSource WithSettings(RecordingSource source, CohortSettings settings) =>
        source with { RateHz = settings.SampleRate, Labels = settings.Channels.Count > 0 ? settings.Channels : null };

    private Cohort Scan()
    {
        var files = new CohortFiles(_roots, _notes).List(_root);
        var labelsFile = FindLabels(files);
        var (loose, tables) = new RecordingFinder(_settings, _roots, _notes).Find([.. files.Where(file => file.FullPath != labelsFile?.FullPath)]);
        if (loose.Count + tables.Count == 0)
        {
            throw _notes.Excluded is [var first, ..]
                ? new InputException(Path.Join(_root, first.Path), first.Reason)
                : new InputException(_root, "it holds no recordings. They are .vhdr, .edf, .bdf, .set, .mat, .csv or .tsv files, in folders or zip archives.");
        }

        var recordings = labelsFile is not null
            ? FromTable(LabelsTable.Read(labelsFile, _settings, _roots, _notes), loose, tables)
            : [.. loose.Count > 0 && (tables.Count == 0 || loose.Exists(file => file.Folders.Any(folder => _classes.Of(folder) is not null))) ? FolderLabels.Apply(_root, loose, _classes, _notes) : Strays(loose), .. FromRows(tables)];
        var subjects = recordings.DistinctBy(recording => recording.Subject).Count();
        if (subjects < recordings.Count) _notes.Assumptions.Add($"By their names, the {recordings.Count} recordings belong to {subjects} subjects, up to {recordings.CountBy(recording => recording.Subject).Max(own => own.Value)} each. "
            + "inspect --json shows whose each is, and a labels table with columns of files and subjects can say otherwise.");
        List<CohortRecording> complete = [.. recordings.OrderBy(recording => recording.Subject, StringComparer.Ordinal).ThenBy(recording => recording.Path, StringComparer.Ordinal)
            .Select(recording => recording with { Source = PublicCohort.Complete(WithSettings(recording.Source, _settings), recording.Subject, _roots, _notes.Assumptions) })];
        return new Cohort(_root, complete, _notes.Excluded) { Assumptions = _notes.Assumptions, Warnings = _notes.Warnings, Generated = files.Exists(file => file.Name == GeneratedMarker) };
    }

    private List<CohortRecording> Strays(List<CohortFile> files)
    {
        _notes.Excluded.AddRange(files.Select(file => new Exclusion(file.Path, "it has no label. Put it in a folder named ADHD or Control, or name a table with cohort.labels.")));
        return [];
    }

    private CohortFile? FindLabels(List<CohortFile> files)
    {
        if (_settings.Labels is not { } name)
        {
            var participants = files.Where(file => file.Name.Equals("participants.tsv", StringComparison.OrdinalIgnoreCase)).MinBy(file => file.Folders.Length);
            return files.Exists(file => file.Folders.Any(folder => folder.StartsWith("sub-", StringComparison.OrdinalIgnoreCase))) || !files.Exists(file => file.Folders.Any(folder => _classes.Of(folder) is not null)) ? participants : null;
        }

        if (Named(name, files) is { } found) return found;
        var path = new[] { Path.Combine(Directory.Exists(_root) ? _root : Path.GetDirectoryName(_root)!, name), name }.FirstOrDefault(each => File.Exists(_roots.Check(each)))
            ?? throw new InputException(name, $"there is no such labels table, in {_root} or elsewhere. Correct cohort.labels.");
        return new CohortFile(Path.GetFileName(path), new RecordingSource(Path.GetFullPath(path)));
    }

    private List<CohortRecording> FromTable(LabelsTable labels, List<CohortFile> loose, List<(CohortFile File, TableRecording Recording)> tables)
    {
        var matched = loose.Zip(labels.Find(loose), (file, label) => (File: file, Label: label)).Concat(tables.Select(rows => (rows.File, Label: labels.Find(rows.Recording.Subject)))).ToList();
        if (matched.TrueForAll(entry => entry.Label is null))
            throw new InputException(labels.Name, $"none of its subjects ({CohortNotes.Some([.. labels.Subjects.Select(label => label.Subject).Take(3)])}) matches a recording such as {matched[0].File.Path}. Use the files' or folders' names.");
        var filed = matched.Where(entry => entry.Label?.Diagnosis is not null).ToLookup(entry => entry.Label!, entry => entry.File.Folders.Select(folder => _classes.Of(folder)).LastOrDefault(own => own is not null));
        var overruled = filed.Where(own => own.Any(folder => folder is not null && folder != own.Key.Diagnosis)).Select(own => own.Key.Subject).ToList();
        if (overruled.Count > 0) _notes.Warnings.Add($"{labels.Name} and the folders give two labels to {CohortNotes.Some(overruled)}. The table's is used.");

        var recordings = new List<CohortRecording>();
        foreach (var (file, label) in matched)
        {
            if (label is not null && filed[label].OfType<Diagnosis>().Distinct().Count() > 1)
                _notes.Excluded.Add(new Exclusion(file.Path, $"its subject {label.Subject} has two labels: it is in the folders of both classes. Rename one.") { Subject = label.Subject });
            else if (label?.Diagnosis is { } diagnosis) recordings.Add(new CohortRecording(file.Path, label.Subject, diagnosis, file.Source) { Columns = label.Columns });
            else _notes.Excluded.Add(new Exclusion(file.Path, label?.Problem ?? $"it has no label in {labels.Name}. Add its subject there.") { Subject = label?.Subject });
        }

        var unused = labels.Subjects.Select(label => label.Subject).Except(matched.Select(entry => entry.Label?.Subject ?? "")).ToList();
        if (unused.Count > 0) _notes.Warnings.Add($"{labels.Name} has a label and no recording for {CohortNotes.Some(unused)}.");
        return recordings;
    }

    private List<CohortRecording> FromRows(List<(CohortFile File, TableRecording Recording)> tables)
    {
        List<Diagnosis?> ClassesOf(TableRecording rows) => [.. rows.Classes.Select(name => _classes.Of(name, rows.ClassColumn))];
        var all = tables.SelectMany(rows => ClassesOf(rows.Recording)).Distinct().ToList();
        if (tables.Count > 0 && all.Count == 0) throw new InputException(tables[0].File.FullPath, "it has no column of classes. Name it with cohort.class_column, or name a table with cohort.labels.");
        if (all.Contains(null) && all.Count < 3) throw new InputException(tables[0].File.FullPath, ClassNames.Question(tables.SelectMany(rows => rows.Recording.Classes)));

        var recordings = new List<CohortRecording>();
        foreach (var subject in tables.GroupBy(rows => rows.Recording.Subject))
        {
            var classes = subject.SelectMany(rows => ClassesOf(rows.Recording)).Distinct().ToList();
            if (classes is [{ } diagnosis] && subject.Key != "") recordings.AddRange(subject.Select(rows => new CohortRecording(rows.File.Path, subject.Key, diagnosis, rows.File.Source)));
            else _notes.Excluded.AddRange(subject.Select(rows => new Exclusion(rows.File.Path, classes.Count > 1 ? $"its subject {subject.Key} has two labels. Keep one." : "its rows name no subject, or no known class. Fill them in.")));
        }

        return recordings;
    }
}
