using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Signs in a cohort's paths that its recordings are given to the wrong children. Names alone cannot settle these.
/// </summary>
internal static partial class GroupingDoubts
{
    public static IEnumerable<string> Of(List<CohortRecording> recordings) =>
        new[] { SplitChild(recordings), JoinedSites(recordings) }.OfType<string>();

    /// <summary>
    /// Subjects that start with a number and share a code after it, as 0111_K001 and 0211_K001 do, are likely visits.
    /// </summary>
    private static string? SplitChild(List<CohortRecording> recordings)
    {
        var byCode = recordings
            .Where(recording => recording.Subject.Split('/')[^1] is [>= '0' and <= '9', ..])
            .SelectMany(
                recording => ChildCode().Matches(Path.GetFileNameWithoutExtension(recording.Path)),
                (recording, code) => (recording, Code: code.Value)
            )
            .Where(each => SubjectNames.NamesAChild(each.Code))
            .GroupBy(each => each.Code, each => each.recording)
            .Select(same => (Code: same.Key, Subjects: same.DistinctBy(recording => recording.Subject).ToList()));
        var shared = byCode
            .Where(each =>
                each.Subjects.Count is > 1 and <= SubjectNames.MostSittings
                && each.Subjects.DistinctBy(subject => subject.Diagnosis).Count() == 1
            )
            .ToList();
        if (shared is not [var (code, subjects), _, ..])
            return null;
        return $"The subjects {subjects[0].Subject} and {subjects[1].Subject} "
            + $"both have {code} in their files' names, and others are alike. "
            + "If that is the child, scores are too high: "
            + "name a table of files, subjects and classes with cohort.labels.";
    }

    /// <summary>
    /// One name in two folders that each hold several children, as in Ankara/s01 and Izmir/s01, may be two children.
    /// </summary>
    private static string? JoinedSites(List<CohortRecording> recordings)
    {
        var timestamps = new Timestamps(recordings.Select(recording => recording.Path));
        bool CouldBeSite(string folder) =>
            !SubjectNames.IsSitting(folder)
            && ClassNames.Usual.Of(folder) is null
            && timestamps.WithoutDoubtful(folder) == folder;
        string[] FoldersOf(CohortRecording recording) => CohortFile.FoldersOf(recording.Path);

        foreach (
            var own in recordings
                .Where(recording => recording.Source.Rows is null)
                .GroupBy(recording => recording.Subject)
        )
        {
            var (first, last) = FoldersOf(own.First())
                .Zip(FoldersOf(own.Last()))
                .TakeWhile(pair => pair.First != own.Key)
                .FirstOrDefault(pair => pair.First != pair.Second);
            if (
                first is null
                || !CouldBeSite(first)
                || !CouldBeSite(last)
                || first.Contains(own.Key, StringComparison.OrdinalIgnoreCase)
            )
                continue;
            return $"{own.Key} has recordings under both {first} and {last}, and is taken to be one child. "
                + "If those are sites that number their children alike, give each its own labels table.";
        }

        return null;
    }

    [GeneratedRegex(@"(?<![\p{L}\d])\p{L}+-?\d{2,}(?![\p{L}\d])")]
    private static partial Regex ChildCode();
}
