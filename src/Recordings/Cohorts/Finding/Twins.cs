using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Finds the files that hold one recording in several formats, so that it is used once.</summary>
internal static partial class Twins
{
    /// <summary>
    /// The formats in the order in which they are chosen. Any other follows them, and a packed file comes last. Add
    /// only at the end, so that a cohort keeps the files that its datasets were built from.
    /// </summary>
    private static readonly string[] Preference =
    [
        ".vhdr",
        ".bdf",
        ".edf",
        ".set",
        ".mat",
        ".csv",
        ".tsv",
        ".fif",
        ".mff",
        ".raw",
        ".cnt",
        ".easy",
        ".txt",
    ];

    /// <summary>The files to pass over, each with the one that is read in its place.</summary>
    public static Dictionary<CohortFile, CohortFile> Among(List<CohortFile> recordings)
    {
        var twins = new Dictionary<CohortFile, CohortFile>();
        foreach (var same in recordings.GroupBy(IdentityOf))
        {
            var chosen = same.MinBy(RankOf)!;
            foreach (var other in same.Where(file => RankOf(file) != RankOf(chosen)))
                twins[other] = chosen;
        }

        foreach (var folder in recordings.Except(twins.Keys).GroupBy(file => file.Folder).ToList())
        {
            foreach (var (stream, original) in OpenBciNames.Streams([.. folder]))
                twins[stream] = original;
        }

        return twins;
    }

    /// <summary>
    /// What copies of one recording share: the path without its extensions, and without folders that are named for a
    /// format.
    /// </summary>
    public static string IdentityOf(CohortFile file)
    {
        var folders = file.Folders.Where(folder => !FormatFolder().IsMatch(folder));
        return SubjectNames.Fold(string.Join('/', folders.Append(Endings().Replace(file.Name, ""))));
    }

    private static (bool IsPacked, int Place) RankOf(CohortFile file)
    {
        var place = Array.IndexOf(Preference, file.Extension);
        return (file.Has(".gz"), place < 0 ? Preference.Length : place);
    }

    [GeneratedRegex(
        @"^(raw|orig(inals?)?|source|converted|export(s|ed)?|[ebgx]df|fif|cnt"
            + @"|mff|egi|mat|set|csv|txt|brainvision|eeglab)([-_ ]?(data|files))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FormatFolder();

    [GeneratedRegex(
        @"([-_](raw|eeg))*\.\w+(\.(gz|bz2|xz|zst))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Endings();
}
