using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Finds the channels.tsv and events.tsv of a BIDS recording, and adds what they say to its source.</summary>
internal sealed class Sidecars(IReadOnlyList<CohortFile> files, DataRoots roots)
{
    private const string Applied = "What BIDS's channels.tsv and events.tsv say of a file is applied.";

    private readonly ILookup<string, CohortFile> _tablesByFolder = files
        .Where(file => file.Has(".tsv"))
        .ToLookup(file => file.Folder);
    private readonly HashSet<string> _datasets =
    [
        .. files.Where(file => file.Name == BidsNames.Description).Select(file => file.Folder),
    ];
    private readonly List<string> _doubts = [];

    /// <summary>What the first table that does not fit its recording lacks, or null if all fit.</summary>
    public string? Doubt =>
        _doubts.Count == 0 ? null : $"{_doubts[0]}{CohortNotes.AndLikewise(_doubts.Count - 1)}. {ChannelsTable.Remedy}";

    /// <summary>The source of a file that is named by itself, with the sidecars that lie around it on disk.</summary>
    /// <exception cref="InputException">A sidecar cannot be read.</exception>
    public static RecordingSource OfLooseFile(RecordingSource source, DataRoots roots, ICollection<string> notes)
    {
        var recording = new CohortFile(WithSlashes(Path.GetFullPath(source.Path)), source);
        if (!BidsNames.IsSubject(recording.Stem))
            return source;

        var files = FoldersAbove(source.Path)
            .Where(roots.Allows)
            .SelectMany(folder => Directory.GetFiles(folder, "*", new EnumerationOptions()))
            .Select(path => new CohortFile(WithSlashes(path), new RecordingSource(path)));
        var sidecars = new Sidecars([.. files], roots);
        var completed = sidecars.Complete(recording);
        if (completed != source && !notes.Contains(Applied))
            notes.Add(Applied);
        if (sidecars.Doubt is { } doubt)
            notes.Add(doubt);
        return completed;
    }

    /// <summary>The recording's source, with what its sidecars say.</summary>
    /// <exception cref="InputException">A sidecar cannot be read.</exception>
    public RecordingSource Complete(CohortFile recording)
    {
        var source = recording.Source;
        if (!BidsNames.IsSubject(recording.Stem) || source.Rows is not null)
            return source;

        if (Find(recording, "channels") is { } channels)
        {
            (source, var doubt) = new ChannelsTable(Read(channels, "name")).Complete(source, roots);
            if (doubt is not null)
                _doubts.Add($"{channels.Name} {doubt}");
        }

        if (Find(recording, "events") is { } events)
            source = source with { Annotations = new EventsTable(Read(events, "onset"), events.FullPath).Markers() };
        return source;
    }

    private static string WithSlashes(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>A file's folder, and those above it as far as the one that holds its subject's.</summary>
    private static List<string> FoldersAbove(string path)
    {
        const int DeepestInSubject = 3;

        var folders = new List<DirectoryInfo>();
        for (var folder = new FileInfo(path).Directory; folder is { Exists: true }; folder = folder.Parent)
            folders.Add(folder);
        var subject = folders.FindIndex(folder => BidsNames.IsSubject(folder.Name));
        var count = subject is >= 0 and < DeepestInSubject ? subject + 2 : 1;
        return [.. folders.Take(count).Select(folder => folder.FullName)];
    }

    private static bool AppliesTo(CohortFile table, CohortFile recording, string suffix)
    {
        var entities = BidsNames.EntitiesOf(table).ToList();
        var isNamedForIt =
            entities.Count > 0
                ? BidsNames.SuffixOf(table) == suffix
                : table.Stem.Equals(suffix, StringComparison.OrdinalIgnoreCase);
        return isNamedForIt
            && !entities.Except(BidsNames.EntitiesOf(recording), StringComparer.OrdinalIgnoreCase).Any();
    }

    /// <summary>
    /// By BIDS's inheritance, the nearest table in the dataset applies whose entities are all the recording's.
    /// </summary>
    private CohortFile? Find(CohortFile recording, string suffix)
    {
        for (var depth = recording.Folders.Length; depth >= 0; depth--)
        {
            var folder = string.Join('/', recording.Folders[..depth]);
            var closest = _tablesByFolder[folder]
                .Where(table => AppliesTo(table, recording, suffix))
                .OrderByDescending(table => BidsNames.EntitiesOf(table).Count())
                .ThenBy(table => table.Name.Length)
                .FirstOrDefault();
            if (closest is not null || _datasets.Contains(folder))
                return closest;
        }

        return null;
    }

    private SmallTable Read(CohortFile table, string column) =>
        SmallTable.Read(table.Source, roots, row => row.Length > 1 && row.Any(name => ColumnNames.Key(name) == column))
        ?? throw new InputException(table.FullPath, $"it has no column {column}. Correct its header.");
}
