using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Finds a study's recordings and their labels, in whatever shape the lab keeps them. It reads no samples.
/// </summary>
public sealed class CohortScanner
{
    /// <summary>A file of this name marks a cohort as generated data.</summary>
    internal const string GeneratedMarker = "GENERATED.txt";

    private readonly string _root;
    private readonly CohortSettings _settings;
    private readonly DataRoots _roots;
    private readonly ClassNames _classes;
    private readonly CohortNotes _notes = new();

    private CohortScanner(string root, CohortSettings settings, DataRoots roots)
    {
        _root = root;
        _settings = settings;
        _roots = roots;
        _classes = new ClassNames(settings);
    }

    /// <summary>Scans a folder, a zip archive or a long table.</summary>
    /// <exception cref="InputException">It has no recordings, or their classes are not clear.</exception>
    public static Cohort Scan(string path, CohortSettings settings, DataRoots roots)
    {
        roots.Check(path);
        return new CohortScanner(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), settings, roots).Scan();
    }

    /// <summary>
    /// How to open one loose file. What had to be assumed is added to <paramref name="assumptions"/>.
    /// </summary>
    public static RecordingSource SourceOf(string file, CohortSettings settings, ICollection<string> assumptions) =>
        PublicCohort.Complete(WithSettings(new RecordingSource(file), settings), "", DataRoots.Anywhere, assumptions);

    /// <summary>Whether a path is a folder, an archive or a table of several subjects, and not one recording.</summary>
    public static bool IsCohort(string path, CohortSettings settings)
    {
        var file = new CohortFile(Path.GetFileName(path), new RecordingSource(path));
        return Directory.Exists(path)
            || file.Has(".zip")
            || (
                file.IsTable
                && InputFile.Use(file.Source, DataRoots.Anywhere, table =>
                    LongTable.Scan(table, settings.SubjectColumn, settings.ClassColumn)
                )
                    is { Count: > 1 }
            );
    }

    /// <summary>
    /// Whether a cohort has a labels table of this name, at any depth. A scan prefers that one to any outside it.
    /// </summary>
    public static bool Holds(string path, string table, DataRoots roots)
    {
        var files = new CohortFiles(roots, new CohortNotes()).List(Path.GetFullPath(path));
        return LabelsFiles.Named(table, files).Count > 0;
    }

    private static RecordingSource WithSettings(RecordingSource source, CohortSettings settings) =>
        source with
        {
            RateHz = settings.SampleRate,
            Labels = settings.Channels.Count > 0 ? settings.Channels : null,
        };

    private Cohort Scan()
    {
        var files = new CohortFiles(_roots, _notes).List(_root);
        var tables = LabelsFiles.Find(_root, files, _settings, _roots);
        var others = files.FindAll(file => !tables.Exists(table => table.FullPath == file.FullPath));
        var found = new RecordingFinder(_settings, _roots, _notes).Find(others, hasLabelsTable: tables.Count > 0);
        if (found.Count == 0)
        {
            throw _notes.Excluded is [var first, ..]
                ? new InputException(File.Exists(_root) ? _root : Path.Join(_root, first.Path), first.Reason)
                : new InputException(
                    _root,
                    "it holds no recordings. "
                        + "They are .vhdr, .edf, .bdf, .set, .mat, .csv or .tsv files, in folders or zip archives."
                );
        }

        var labelled =
            tables.Count > 0
                ? new TableLabels(_settings, _roots, _notes).Apply(tables, found)
                : WithoutTable(found, files);
        List<CohortRecording> recordings =
        [
            .. labelled
                .OrderBy(recording => recording.Subject, StringComparer.Ordinal)
                .ThenBy(recording => recording.Path, StringComparer.Ordinal)
                .Select(Completed),
        ];
        var contrast = ContrastOf(recordings);
        var onPurpose = NamedExclusions.Take(recordings, _notes.Excluded, _settings);
        NoteGrouping(recordings);
        return new Cohort(_root, new AcquisitionOrder(files, _roots).Rank(recordings), _notes.Excluded)
        {
            ExcludedOnPurpose = onPurpose,
            NotChosen = _notes.NotChosen,
            Assumptions = [.. _notes.Assumptions.Distinct()],
            Warnings = [.. _notes.Warnings.Distinct()],
            Contrast = contrast,
            Generated = files.Exists(file => file.Name == GeneratedMarker),
        };
    }

    private List<CohortRecording> WithoutTable(List<FoundRecording> found, List<CohortFile> files)
    {
        var rows = found.FindAll(each => each.Rows is not null);
        var loose = found.Where(each => each.Rows is null).Select(each => each.File).ToList();
        if (rows.Count > 0 && !loose.Exists(_classes.IsFiled))
        {
            const string NoLabel =
                "it has no label. " + "Put it in a folder named ADHD or Control, or name a table with cohort.labels.";
            _notes.Excluded.AddRange(loose.Select(file => new Exclusion(file.Path, NoLabel)));
            return RowLabels.Apply(rows, _classes, _notes);
        }

        if (rows.Count == 0 && (_settings.SubjectColumn ?? _settings.ClassColumn) is not null)
        {
            _notes.Warnings.Add(
                "cohort.subject_column and cohort.class_column are ignored, "
                    + "since folders label this cohort. Name a table with cohort.labels."
            );
        }

        var datasets = files
            .Where(file => file.Name == "dataset_description.json")
            .Select(file => file.Folder)
            .ToList();
        var byFolders = FolderLabels.Apply(_root, loose, datasets, _classes, _notes);
        return [.. byFolders, .. RowLabels.Apply(rows, _classes, _notes)];
    }

    private CohortRecording Completed(CohortRecording recording) =>
        recording with
        {
            Source = PublicCohort.Complete(
                WithSettings(recording.Source, _settings),
                recording.Subject,
                _roots,
                _notes.Assumptions
            ),
            Task = Tasks.Of(recording.Path, recording.Source),
        };

    private Contrast? ContrastOf(List<CohortRecording> recordings)
    {
        CheckClass("cohort.adhd", _settings.Adhd, Diagnosis.Adhd, recordings);
        CheckClass("cohort.control", _settings.Control, Diagnosis.Control, recordings);
        if (!_classes.IsContrast)
            return null;

        if (_settings.Adhd.Intersect(_settings.Control, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } both)
        {
            var problem = $"it names '{both}', as cohort.adhd does. Keep it in one of them.";
            throw new InputException("cohort.control", problem);
        }

        foreach (var other in _notes.Outside.Keys)
        {
            var unnumbered = other.TrimEnd([.. "0123456789-_ "]);
            if (Choices.NearMiss(unnumbered, [.. _settings.Adhd, .. _settings.Control]) is not { } named)
                continue;
            _notes.Warnings.Add(
                $"The class '{other}' is outside the contrast, though it is nearly '{named}'. "
                    + "If it is that class, correct it, or add it to cohort.adhd or cohort.control."
            );
        }

        var contrast = new Contrast(
            string.Join('+', _settings.Adhd),
            string.Join('+', _settings.Control),
            _notes.Outside
        );
        _notes.Assumptions.Add(contrast.Describe());
        return contrast;
    }

    /// <exception cref="InputException">The class has nobody while others have, as after a typing mistake.</exception>
    private void CheckClass(string key, IReadOnlyList<string> names, Diagnosis own, List<CohortRecording> recordings)
    {
        var hasAnyone =
            recordings.Exists(recording => recording.Diagnosis == own)
            || _notes.Excluded.Exists(each => each.Diagnosis == own);
        if (_notes.Outside.Count > 0 && !hasAnyone)
        {
            var advice = Choices.Advice(names[0], _notes.Outside.Keys);
            throw new InputException(key, $"no recording of {_root} is in the class '{names[0]}'. {advice}");
        }

        var contrary = names.FirstOrDefault(name => ClassNames.Usual.Of(name) is { } usual && usual != own);
        if (_classes.IsContrast || contrary is null)
            return;
        _notes.Warnings.Add(
            $"{key} pools '{contrary}' with any class of a usual name. "
                + "To compare two classes alone, set both cohort.adhd and cohort.control."
        );
    }

    private void NoteGrouping(List<CohortRecording> recordings)
    {
        var subjects = recordings.CountBy(recording => recording.Subject).ToList();
        if (subjects.Count < recordings.Count)
        {
            _notes.Assumptions.Add(
                $"By their names, the {recordings.Count} recordings belong to "
                    + $"{subjects.Count} subjects, up to {subjects.Max(own => own.Value)} each. "
                    + "inspect --json shows whose each is, "
                    + "and a labels table with columns of files and subjects can say otherwise."
            );
        }

        _notes.Warnings.AddRange(GroupingDoubts.Of(recordings));
        if (Tasks.Pooled(recordings.Select(recording => recording.Task)) is { } pooled)
            _notes.Warnings.Add(pooled);
    }
}
