using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A file's class, the folders below that class's, and its name.</summary>
internal sealed record PlacedFile(Diagnosis Diagnosis, IReadOnlyList<string> Folders, string Stem)
{
    public string Path => string.Join('/', Folders.Append(Stem));

    /// <summary>The same file under another <see cref="Path"/>, whose empty folders are dropped.</summary>
    public PlacedFile At(string path)
    {
        var steps = path.Split('/');
        return this with { Folders = [.. steps[..^1].Where(folder => folder != "")], Stem = steps[^1] };
    }
}

/// <summary>Tells from a file's path whose recording it is, so that a subject's sessions stay together.</summary>
internal static partial class SubjectNames
{
    private const string Sittings =
        @"(ses(s|sion)?|run|visit|day|trial|block|part|batch|wave|take|task|seans)([-_ ]?\d{1,2})?"
        + @"|(eyes?[-_ ]?)?(open(ed)?|closed?)|e[oc]|rest(ing)?([-_ ]?state)?"
        + @"|rec(ording)?|pre|post|baseline|follow[-_ ]?up|retest|raw|clean(ed)?|filtered|eeg|data|edf|mat|export";

    /// <summary>
    /// A folder or a number that would join more names than this is a site's or a batch's, not a child's.
    /// </summary>
    public const int MostSittings = 6;

    /// <summary>Whether a name is more than a word for a sitting, such as rest or V2.</summary>
    public static bool NamesAChild(string name) => name != "" && !OnlySitting().IsMatch(name) && !Visit().IsMatch(name);

    /// <summary>Whether a folder is named for a visit or a task alone, such as baseline or eyes closed.</summary>
    public static bool IsSitting(string folder) =>
        Visit().IsMatch(folder)
        || Sitting().Replace(folder, "").Trim('-', '_', ' ', '.') == ""
        || Tasks.InPath(folder) is not null;

    /// <summary>
    /// The first folder below a file's class that can be one child's, or else what the file's own name says.
    /// </summary>
    public static List<string> Of(IReadOnlyList<PlacedFile> files)
    {
        var numbered = files
            .GroupBy(file => (file.Diagnosis, Fold(UpToNumber(file.Stem))))
            .ToDictionary(same => same.Key, same => same.DistinctBy(file => Fold(WithoutSittings(file.Stem))).Count());
        var numbers = numbered.Keys.CountBy(key => key.Diagnosis).ToDictionary();
        string OfStem(PlacedFile file) =>
            numbered[(file.Diagnosis, Fold(UpToNumber(file.Stem)))] is var joined
            && !Code().IsMatch(file.Stem)
            && (joined > MostSittings || (joined > 2 && numbers[file.Diagnosis] == 1))
                ? WithoutSittings(file.Stem)
                : UpToNumber(file.Stem);

        var inFolder = files
            .SelectMany(file => file.Folders.Select(folder => (Folder: Fold(folder), File: file)))
            .ToLookup(pair => pair.Folder, pair => pair.File);
        var sizes = files.CountBy(file => file.Diagnosis).ToDictionary();
        var holdsMany = inFolder.ToDictionary(
            folder => folder.Key,
            folder =>
            {
                var shared = folder.DistinctBy(file => file.Diagnosis).Count() > 1;
                var own = folder.GroupBy(file => file.Diagnosis).MaxBy(same => same.Count())!;
                var names = own.Select(OfStem).Where(name => !OnlySitting().IsMatch(name)).DistinctBy(Fold).ToList();
                return !Code().IsMatch(folder.Key)
                    && (
                        names.Count > MostSittings
                        || (own.Count() == sizes[own.Key] && names.Count > 1)
                        || (shared && (!folder.Key.Any(char.IsDigit) || names.Exists(Code().IsMatch)))
                    );
            }
        );
        return
        [
            .. files.Select(file =>
                file.Folders.FirstOrDefault(folder => !OnlySitting().IsMatch(folder) && !holdsMany[Fold(folder)])
                    is { } own
                    ? UpToNumber(own)
                    : OfStem(file)
            ),
        ];
    }

    /// <summary>
    /// A name as far as its first number that is no year or sitting: A01 of A01_2, and 001 of rest_001.
    /// </summary>
    private static string UpToNumber(string name)
    {
        if (Code().Match(name) is { Success: true } code)
            return code.Value;
        var plain = WithoutSittings(name);
        return Numbered().Matches(plain).FirstOrDefault(word => !OnlySitting().IsMatch(word.Value)) is { } number
            ? plain[..(number.Index + number.Length)]
            : plain;
    }

    private static string WithoutSittings(string name) =>
        Sitting().Replace(name, "").Trim('-', '_', ' ', '.') is { Length: > 0 } rest ? rest : name;

    /// <summary>
    /// A name without case or accents. macOS stores an accent as a character of its own and spreadsheets do not,
    /// so the usual ones are taken off.
    /// </summary>
    public static string Fold(string name)
    {
        const string Accented = "çğıöşüâäàáãåéèêëíìîïñóòôõúùûý";
        const string Plain = "cgiosuaaaaaaeeeeiiiinoooouuuy";
        return string.Concat(
            Narrow(name)
                .Trim()
                .Replace('İ', 'i')
                .ToLowerInvariant()
                .Where(letter => letter is < '\u0300' or > '\u036f')
                .Select(letter =>
                    Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter
                )
        );
    }

    /// <summary>A text with ASCII in place of the full-width letters and digits of East Asian keyboards.</summary>
    public static string Narrow(string text)
    {
        const char First = '\uff01';
        const char Last = '\uff5e';
        if (!text.AsSpan().ContainsAnyInRange(First, Last))
            return text;
        return string.Concat(
            text.Select(letter => letter is >= First and <= Last ? (char)(letter - First + '!') : letter)
        );
    }

    [GeneratedRegex(
        @"^(sub-[\p{L}\d]+|(s|sub|subj|subject|p|pt|v|id|child|patient|participant|denek)[-_ ]?\d+\p{L}?)(?=$|[-_ .])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Code();

    [GeneratedRegex(
        $@"^(({Sittings}|(site|cent(re|er))[-_ ]?\w*|ses-\w+|(19|20)\d\d(-?\d\d-?\d\d)?"
            + $@"|ages?[-_ ]?\d.*|\d+[-–]\d+ ?\p{{L}}*|.*\.zip)[-_ ]*)+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex OnlySitting();

    [GeneratedRegex(
        $@"(^|[-_ .]+)({Sittings}|(ses|task)-[a-z\d]+)(?=$|[-_ .])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Sitting();

    [GeneratedRegex(@"^[tv]\d$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Visit();

    [GeneratedRegex(@"[^-_ .]*\d[^-_ .]*")]
    private static partial Regex Numbered();
}
