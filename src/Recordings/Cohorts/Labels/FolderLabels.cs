using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Labels recordings by the folders that they are in, or else by the start of their names.</summary>
internal static partial class FolderLabels
{
    /// <param name="root">The cohort's folder.</param>
    /// <param name="files">Its recordings.</param>
    /// <param name="datasets">The folders in it that are BIDS datasets.</param>
    /// <param name="names">What names a class.</param>
    /// <param name="notes">Takes what is left out, and why.</param>
    public static List<CohortRecording> Apply(
        string root,
        IReadOnlyList<CohortFile> files,
        IReadOnlyList<string> datasets,
        ClassNames names,
        CohortNotes notes
    )
    {
        var places = Places(root, files, names);
        var strays = files.Where((_, index) => places[index] is null).ToList();
        if (strays.Count == files.Count && !names.IsContrast)
            throw new InputException(root, Advice(strays));
        NoteStrays(strays, files, names, notes);

        var placed = files
            .Zip(places, (file, place) => (File: file, Place: place!))
            .Where(each => each.Place is not null)
            .ToList();
        var subjects = DatedNames.SubjectsOf(placed.ConvertAll(each => each.Place), notes);
        var spellings = subjects.OfType<string>().DistinctBy(SubjectNames.Fold).ToDictionary(SubjectNames.Fold);
        var recordings = new List<CohortRecording>();
        foreach (var ((file, place), subject) in placed.Zip(subjects))
        {
            if (subject is null)
            {
                notes.Excluded.Add(new Exclusion(file.Path, DatedNames.OnlyADate) { Diagnosis = place.Diagnosis });
                continue;
            }

            var spelling = spellings[SubjectNames.Fold(subject)];
            recordings.Add(new CohortRecording(file.Path, spelling, place.Diagnosis, file.Source));
        }

        return Disambiguate(QualifyBySite(recordings, datasets, notes), notes);
    }

    /// <summary>Each file's class and its path below that class's folder, or null where it has no class.</summary>
    private static List<PlacedFile?> Places(string root, IReadOnlyList<CohortFile> files, ClassNames names)
    {
        // A folder that has the other class inside it, such as ADHD/Control, is the study's and not a class's.
        var mixed = files
            .SelectMany(file =>
                file.Folders.Index()
                    .Where(folder =>
                        names.Of(folder.Item) is { } own
                        && file.Folders.Skip(folder.Index + 1)
                            .Any(inner => names.Of(inner) is { } other && other != own)
                    )
                    .Select(folder => string.Join('/', file.Folders[..(folder.Index + 1)]))
            )
            .ToHashSet();
        var rootClass = files.All(file => file.Folders.Length == 0) ? names.Of(Path.GetFileName(root)) : null;

        // Where folders give a contrast's classes, another folder is another class, whatever its files are called.
        var onlyFoldersCount = names.IsContrast && files.Any(names.IsFiled);
        return
        [
            .. files.Select(file =>
            {
                var folders = file.Folders;
                var stem = OpenBciNames.Plain(file.Stem);
                bool IsClassFolder(int at) =>
                    names.Of(folders[at]) is not null && !mixed.Contains(string.Join('/', folders[..(at + 1)]));
                var level = Enumerable.Range(0, folders.Length).FirstOrDefault(IsClassFolder, -1);
                if (level < 0 && onlyFoldersCount && folders.Length > 0)
                    return null;
                if (level < 0)
                {
                    var byName = names.OfFile(stem) ?? rootClass;
                    return byName is { } diagnosis ? new PlacedFile(diagnosis, [], stem) : null;
                }

                var below = folders[level..].Where(folder => names.Of(folder) is null || IsNumbered(folder));
                return new PlacedFile(names.Of(folders[level])!.Value, [.. below.Select(OpenBciNames.Plain)], stem);
            }),
        ];
    }

    /// <summary>A file of a class outside the contrast is only counted. One with no class is a fault.</summary>
    private static void NoteStrays(
        List<CohortFile> strays,
        IReadOnlyList<CohortFile> files,
        ClassNames names,
        CohortNotes notes
    )
    {
        const string NoLabel =
            "it has no label: no folder above it names a class. "
            + "Move it, or map its folder with cohort.adhd or cohort.control.";
        var classLevel = files.Max(file => Array.FindIndex(file.Folders, folder => names.Of(folder) is not null));
        var classesAreInNames =
            classLevel < 0
            && files.Any(file => (names.OfFile(file.Stem) ?? ClassNames.Usual.OfFile(file.Stem)) is not null);
        foreach (var file in strays)
        {
            var usualClass = file.Folders.LastOrDefault(folder => ClassNames.Usual.Of(folder) is not null);
            var atClassLevel = file.Folders.Take(Math.Max(0, classLevel) + 1).LastOrDefault();
            var otherClass = usualClass ?? (classesAreInNames ? ClassNames.StartOf(file.Stem) : atClassLevel);
            if (names.IsContrast && otherClass is { Length: > 0 })
                notes.CountOutside(otherClass);
            else
                notes.Excluded.Add(new Exclusion(file.Path, NoLabel));
        }
    }

    /// <summary>Sites and datasets often number their children alike.</summary>
    private static List<CohortRecording> QualifyBySite(
        List<CohortRecording> recordings,
        IReadOnlyList<string> datasets,
        CohortNotes notes
    )
    {
        string? SiteOf(CohortRecording recording)
        {
            var above = datasets.Where(folder => recording.Path.StartsWith(folder + "/", StringComparison.Ordinal));
            return above.MaxBy(folder => folder.Length)
                ?? CohortFile.FoldersOf(recording.Path).FirstOrDefault(Site().IsMatch);
        }

        var byName = recordings.GroupBy(recording => recording.Subject);
        if (byName.All(same => same.DistinctBy(SiteOf).Count() == 1))
            return recordings;

        notes.Assumptions.Add("Several sites use the same subject names, so each is taken to number its own subjects.");
        return recordings.ConvertAll(recording =>
            SiteOf(recording) is { } site ? recording with { Subject = $"{site}/{recording.Subject}" } : recording
        );
    }

    /// <summary>Whether a folder is one subject's, as adhd07 is and ADHD_part1 is not.</summary>
    private static bool IsNumbered(string folder)
    {
        var endsInTwoDigits = folder is [.., >= '0' and <= '9', >= '0' and <= '9'];
        var isPart = folder.Contains("part", StringComparison.OrdinalIgnoreCase);
        return endsInTwoDigits && !isPart && folder.Count(char.IsDigit) < 4;
    }

    /// <summary>
    /// Where most names are in both classes, each class numbers its own subjects. A few such names are mistakes.
    /// </summary>
    public static List<CohortRecording> Disambiguate(List<CohortRecording> recordings, CohortNotes notes)
    {
        var subjects = recordings.DistinctBy(recording => (recording.Subject, recording.Diagnosis)).ToList();
        var twice = subjects
            .CountBy(subject => subject.Subject)
            .Where(name => name.Value > 1)
            .Select(name => name.Key)
            .ToHashSet();
        if (twice.Count == 0)
            return recordings;
        if (2 * twice.Count > subjects.CountBy(subject => subject.Diagnosis).Min(size => size.Value))
        {
            notes.Assumptions.Add(
                "Both classes use the same subject names, so each is taken to number its own subjects."
            );
            return recordings.ConvertAll(recording =>
                recording with
                {
                    Subject = $"{(recording.Diagnosis == Diagnosis.Adhd ? "adhd" : "control")}/{recording.Subject}",
                }
            );
        }

        notes.Excluded.AddRange(
            recordings
                .Where(recording => twice.Contains(recording.Subject))
                .Select(recording => new Exclusion(
                    recording.Path,
                    $"its subject {recording.Subject} has two labels: it is in both classes. Remove or rename one."
                )
                {
                    Subject = recording.Subject,
                })
        );
        return recordings.FindAll(recording => !twice.Contains(recording.Subject));
    }

    private static string Advice(List<CohortFile> files)
    {
        var folders = Enumerable
            .Range(0, files.Min(file => file.Folders.Length))
            .Select(level => files.Select(file => file.Folders[level]).Distinct().ToList())
            .FirstOrDefault(level => level.Count > 1);
        return folders is { Count: <= 4 }
            ? ClassNames.Question(folders)
            : "its recordings have no labels. Put them in folders named ADHD and Control, "
                + "or name a table of subjects and classes with cohort.labels.";
    }

    [GeneratedRegex(
        @"^(site|cent(re|er)|clinic|hospital)([-_ ]\w+|\d+|\p{L})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Site();
}
