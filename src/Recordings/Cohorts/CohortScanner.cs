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

    /// <summary>Finds the recordings in a folder, a zip archive or a long table, which need no labels.</summary>
    /// <exception cref="InputException">It has no recordings.</exception>
    public static UnlabelledCohort ScanUnlabelled(string path, CohortSettings settings, DataRoots roots)
    {
        roots.Check(path);
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return new CohortScanner(root, settings, roots).ScanUnlabelled();
    }

    /// <summary>
    /// How to open one loose file, with what any BIDS sidecars say of it. What had to be assumed is added to
    /// <paramref name="assumptions"/>.
    /// </summary>
    /// <exception cref="InputException">Its content has not been fetched, or a sidecar cannot be read.</exception>
    public static RecordingSource SourceOf(string file, CohortSettings settings, ICollection<string> assumptions) =>
        SourceOf(file, settings, DataRoots.Anywhere, assumptions);

    /// <summary>The same, reading only under <paramref name="roots"/>.</summary>
    /// <exception cref="InputException">It or a sidecar cannot be read, or lies outside the roots.</exception>
    public static RecordingSource SourceOf(
        string file,
        CohortSettings settings,
        DataRoots roots,
        ICollection<string> assumptions
    )
    {
        var source = WithSettings(new RecordingSource(Path.TrimEndingDirectorySeparator(file)), settings);
        UnfetchedFiles.Require(source, roots);
        source = Sidecars.OfLooseFile(source, roots, assumptions);
        return PublicCohort.Complete(source, "", roots, assumptions);
    }

    /// <summary>Whether a path is a folder, an archive or a table of several subjects, and not one recording.</summary>
    /// <exception cref="InputException">It is a table that cannot be read.</exception>
    public static bool IsCohort(string path, CohortSettings settings)
    {
        if (Directory.Exists(path))
            return !CohortFiles.IsRecordingFolder(path);
        var file = new CohortFile(Path.GetFileName(path), new RecordingSource(path));
        if (!file.IsTable && !file.IsText)
            return file.Has(".zip");

        UnfetchedFiles.Require(file.Source, DataRoots.Anywhere);
        var recordings = InputFile.Use(file.Source, DataRoots.Anywhere, table =>
            LongTable.Scan(table, settings.SubjectColumn, settings.ClassColumn)
        );
        return recordings is { Count: > 1 };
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
        var raw = RawDataset.Of(files, _roots, _notes);
        var others = raw.FindAll(file => !tables.Exists(table => table.FullPath == file.FullPath));
        var finder = new RecordingFinder(_settings, _roots, _notes, hasLabelsTable: tables.Count > 0);
        var found = WithSidecars(finder.Find(others), files);
        if (found.Count == 0)
            throw NoRecordings();

        var labelled =
            tables.Count > 0
                ? new TableLabels(_settings, _roots, _notes, others).Apply(tables, found)
                : WithoutTable(found, files);
        List<CohortRecording> recordings =
        [
            .. labelled
                .OrderBy(recording => recording.Subject, StringComparer.Ordinal)
                .ThenBy(recording => recording.Path, StringComparer.Ordinal)
                .Select(Completed),
        ];
        var contrast = new ContrastCheck(_root, _settings, _notes).Of(recordings);
        var onPurpose = NamedExclusions.Take(recordings, _notes.Excluded, _settings);
        NoteGrouping(recordings);
        return new Cohort(_root, new AcquisitionOrder(files, _roots).Rank(recordings), _notes.Excluded)
        {
            ExcludedOnPurpose = onPurpose,
            NotChosen = _notes.NotChosen,
            Assumptions = [.. _notes.PassedOver.Concat(_notes.Assumptions).Distinct()],
            Warnings = [.. _notes.Warnings.Distinct()],
            Contrast = contrast,
            Generated = files.Exists(file => file.Name == GeneratedMarker),
        };
    }

    private UnlabelledCohort ScanUnlabelled()
    {
        var files = new CohortFiles(_roots, _notes).List(_root);
        var finder = new RecordingFinder(_settings, _roots, _notes, hasLabelsTable: true) { NeedsLabels = false };
        var found = WithSidecars(finder.Find(RawDataset.Of(files, _roots, _notes)), files);
        if (found.Count == 0)
            throw NoRecordings();

        var recordings = new List<UnlabelledRecording>();
        foreach (var (file, rows) in found.OrderBy(each => each.File.Path, StringComparer.Ordinal))
        {
            var source = PublicCohort.Complete(file.Source, rows?.Subject ?? "", _roots, _notes.Assumptions);
            recordings.Add(new UnlabelledRecording(file.Path, source));
        }

        List<string> notes = [.. _notes.PassedOver, .. _notes.Assumptions, .. _notes.Warnings];
        return new UnlabelledCohort(recordings, _notes.Excluded, [.. notes.Distinct()]);
    }

    private InputException NoRecordings()
    {
        if (_notes.Excluded is [var first, ..])
            return new InputException(File.Exists(_root) ? _root : Path.Join(_root, first.Path), first.Reason);

        const string Cause =
            "it holds no recordings. They are files such as .edf, .bdf, .vhdr, .set, .fif, .mat or .csv, "
            + "in folders or zip archives.";
        return new InputException(_root, string.Join(' ', [Cause, .. _notes.PassedOver, .. _notes.Warnings]));
    }

    /// <summary>The recordings with what the study and their sidecars say of them.</summary>
    private List<FoundRecording> WithSidecars(List<FoundRecording> found, List<CohortFile> files)
    {
        var sidecars = new Sidecars(files, _roots);
        var completed = new List<FoundRecording>();
        foreach (var each in found)
        {
            var file = each.File with { Source = WithSettings(each.File.Source, _settings) };
            _notes.Try(file, () => completed.Add(each with { File = file with { Source = sidecars.Complete(file) } }));
        }

        if (sidecars.Doubt is { } doubt)
            _notes.Warnings.Add(doubt);
        return completed;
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

        var datasets = files.Where(file => file.Name == BidsNames.Description).Select(file => file.Folder).ToList();
        var byFolders = FolderLabels.Apply(_root, loose, datasets, _classes, _notes);
        return [.. byFolders, .. RowLabels.Apply(rows, _classes, _notes)];
    }

    private CohortRecording Completed(CohortRecording recording) =>
        recording with
        {
            Source = PublicCohort.Complete(recording.Source, recording.Subject, _roots, _notes.Assumptions),
            Task = Tasks.Of(recording.Path, recording.Source),
        };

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
