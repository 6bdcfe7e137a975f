using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Labels recordings by the folders that they are in, or else by the start of their names.</summary>
internal static class FolderLabels
{
    public static List<CohortRecording> Apply(string root, IReadOnlyList<CohortFile> files, ClassNames names, CohortNotes notes)
    {
        // A folder that has the other class inside it, such as ADHD/Control, is the study's and not a class's.
        var mixed = files.SelectMany(file => file.Folders.Index()
            .Where(folder => names.Of(folder.Item) is { } own && file.Folders.Skip(folder.Index + 1).Any(inner => names.Of(inner) is { } other && other != own))
            .Select(folder => string.Join('/', file.Folders[..(folder.Index + 1)]))).ToHashSet();
        var rootClass = files.All(file => file.Folders.Length == 0) ? names.Of(Path.GetFileName(root)) : null;
        var placed = files.Select(file =>
        {
            var level = Enumerable.Range(0, file.Folders.Length).FirstOrDefault(at => names.Of(file.Folders[at]) is not null && !mixed.Contains(string.Join('/', file.Folders[..(at + 1)])), -1);
            var diagnosis = level >= 0 ? names.Of(file.Folders[level]) : names.OfFile(file.Stem) ?? rootClass;
            var below = level < 0 ? [] : file.Folders[(level + 1)..].Where(folder => names.Of(folder) is null || IsNumbered(folder));
            return (File: file, Diagnosis: diagnosis, Steps: (string[])[.. IsNumbered(file.Folders.ElementAtOrDefault(level)) ? [file.Folders[level]] : Array.Empty<string>(), .. below, file.Stem]);
        }).ToList();

        var strays = placed.Where(entry => entry.Diagnosis is null).Select(entry => entry.File).ToList();
        if (strays.Count == placed.Count) throw new InputException(root, Advice(strays));
        notes.Excluded.AddRange(strays.Select(file => new Exclusion(file.Path, "it has no label: no folder above it names a class. Move it, or map its folder with cohort.adhd or cohort.control.")));

        placed.RemoveAll(entry => entry.Diagnosis is null);
        var subjects = SubjectNames.Of(placed.ConvertAll(entry => new PlacedFile(entry.Diagnosis!.Value, entry.Steps[..^1], entry.Steps[^1])));
        var spellings = subjects.DistinctBy(SubjectNames.Fold).ToDictionary(SubjectNames.Fold);
        return Disambiguate([.. placed.Zip(subjects, (entry, subject) => new CohortRecording(entry.File.Path, spellings[SubjectNames.Fold(subject)], entry.Diagnosis!.Value, entry.File.Source))], notes);
    }

    /// <summary>Whether a folder is one subject's, as adhd07 is and ADHD_part1 is not.</summary>
    private static bool IsNumbered(string? folder) => folder is [.., >= '0' and <= '9', >= '0' and <= '9'] && !folder.Contains("part", StringComparison.OrdinalIgnoreCase) && folder.Count(char.IsDigit) < 4;

    /// <summary>Where most names are in both classes, each class numbers its own subjects. A few such names are mistakes.</summary>
    private static List<CohortRecording> Disambiguate(List<CohortRecording> recordings, CohortNotes notes)
    {
        var subjects = recordings.DistinctBy(recording => (recording.Subject, recording.Diagnosis)).ToList();
        var twice = subjects.CountBy(subject => subject.Subject).Where(name => name.Value > 1).Select(name => name.Key).ToHashSet();
        if (twice.Count == 0) return recordings;
        if (2 * twice.Count > subjects.CountBy(subject => subject.Diagnosis).Min(size => size.Value))
        {
            notes.Assumptions.Add("Both classes use the same subject names, so each is taken to number its own subjects.");
            return recordings.ConvertAll(recording => recording with { Subject = $"{(recording.Diagnosis == Diagnosis.Adhd ? "adhd" : "control")}/{recording.Subject}" });
        }

        notes.Excluded.AddRange(recordings.Where(recording => twice.Contains(recording.Subject)).Select(recording =>
            new Exclusion(recording.Path, $"its subject {recording.Subject} has two labels: it is in both classes. Remove or rename one.") { Subject = recording.Subject }));
        return recordings.FindAll(recording => !twice.Contains(recording.Subject));
    }

    private static string Advice(List<CohortFile> files)
    {
        var folders = Enumerable.Range(0, files.Min(file => file.Folders.Length)).Select(level => files.Select(file => file.Folders[level]).Distinct().ToList()).FirstOrDefault(level => level.Count > 1);
        return folders is { Count: <= 4 }
            ? ClassNames.Question(folders)
            : "its recordings have no labels. Put them in folders named ADHD and Control, or name a table of subjects and classes with cohort.labels.";
    }
}
