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

    public LabelsTable(string name, ILookup<string, string> owners, IEnumerable<SubjectLabel> subjects)
    {
        Name = name;
        _owners = owners;
        _subjects = subjects.ToDictionary(label => KeyOf(label.Subject));
    }

    /// <summary>Its path within the cohort.</summary>
    public string Name { get; }

    /// <summary>Whether its rows are files, with no column that says whose they are.</summary>
    public bool ListsOnlyFiles { get; init; }

    public IEnumerable<SubjectLabel> Subjects => _subjects.Values;

    /// <summary>The same table with other names for some of its subjects.</summary>
    public LabelsTable Respelled(Dictionary<string, string> spellings)
    {
        string Spelling(string subject) => spellings.GetValueOrDefault(subject, subject);

        var owners = _owners
            .SelectMany(file => file, (file, subject) => (File: file.Key, Subject: Spelling(subject)))
            .ToLookup(pair => pair.File, pair => pair.Subject);
        var subjects = Subjects.Select(label => label with { Subject = Spelling(label.Subject) });
        return new LabelsTable(Name, owners, subjects) { ListsOnlyFiles = ListsOnlyFiles };
    }

    public SubjectLabel? Find(string subject) => _subjects.GetValueOrDefault(KeyOf(subject));

    /// <summary>
    /// Each file's subject. Folders and file names may both look like subjects, as in 3/1.edf, and then whichever tells
    /// more of them apart is meant.
    /// </summary>
    public List<SubjectLabel?> Find(IReadOnlyList<CohortFile> files)
    {
        var timestamps = new Timestamps(files.Select(file => file.Path));
        SubjectLabel? OfName(CohortFile file) =>
            ByName(file.Stem, timestamps) ?? ByName(OpenBciNames.Plain(file.Stem), timestamps);
        SubjectLabel? OfFolder(CohortFile file) =>
            ByFolder(file.Folders, timestamps) ?? ByFolder([.. file.Folders.Select(OpenBciNames.Plain)], timestamps);

        var byName = files.Select(OfName).ToList();
        var byFolder = files.Select(OfFolder).ToList();
        var folderFirst =
            byFolder.OfType<SubjectLabel>().Distinct().Count() >= byName.OfType<SubjectLabel>().Distinct().Count();
        return [.. byName.Zip(byFolder, (name, folder) => folderFirst ? folder ?? name : name ?? folder)];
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
    private SubjectLabel? ByFolder(string[] folders, Timestamps timestamps)
    {
        var undated = timestamps.WithoutDates(string.Join('/', folders)).Split('/');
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

    /// <summary>A subject's name, where a table gives it as the name of a recording's file.</summary>
    public static string WithoutExtension(string subject) =>
        RecordingFiles.IsRecording(subject) ? InputFile.StemOf(subject) : subject;

    /// <summary>
    /// A name without what may differ between two spellings of it: case, an extension and BIDS's sub-.
    /// </summary>
    public static string KeyOf(string subject)
    {
        var key = SubjectNames.Fold(WithoutExtension(subject));
        return key.StartsWith("sub-", StringComparison.Ordinal) ? key[4..] : key;
    }
}
