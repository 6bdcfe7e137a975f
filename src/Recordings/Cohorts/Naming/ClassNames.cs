using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Tells which class a folder's name or a table's cell means. What is unclear is left open, never guessed.
/// </summary>
internal sealed partial class ClassNames(CohortSettings settings)
{
    private static readonly HashSet<string> AdhdWords =
    [
        "adhd",
        "add",
        "adhs",
        "dehb",
        "tdah",
        "patient",
        "patients",
        "case",
        "cases",
        "hasta",
    ];

    private static readonly HashSet<string> ControlWords =
    [
        "control",
        "controls",
        "ctrl",
        "ctl",
        "hc",
        "hcs",
        "nc",
        "td",
        "tdc",
        "healthy",
        "normal",
        "typical",
        "typically",
        "neurotypical",
        "nonadhd",
        "kontrol",
        "kontrolle",
        "saglikli",
        "sağlikli",
    ];

    private static readonly HashSet<string> Fillers =
    [
        "part",
        "group",
        "grubu",
        "grup",
        "class",
        "children",
        "child",
        "kids",
        "subjects",
        "participants",
        "data",
        "eeg",
        "files",
        "recordings",
        "raw",
        "set",
        "batch",
        "zip",
        "developing",
        "developed",
        "with",
        "combined",
        "inattentive",
        "hyperactive",
        "impulsive",
        "type",
        "c",
        "i",
        "h",
        "hi",
        "pi",
    ];

    /// <summary>The names that need no setting.</summary>
    public static ClassNames Usual { get; } = new(new CohortSettings());

    /// <summary>
    /// Whether the study names both classes. Only those names count then, and any other class is outside the study.
    /// </summary>
    public bool IsContrast => settings.Adhd.Count > 0 && settings.Control.Count > 0;

    /// <param name="name">A folder's name or a cell.</param>
    /// <param name="column">The cell's column. Under one called ADHD, yes and no are clear too.</param>
    public Diagnosis? Of(string name, string column = "")
    {
        if (Named(name) is { } named)
            return named;
        if (IsContrast)
            return null;

        // ADHD- is a common way to write its absence, and ADHD? a doubt.
        if (name.Contains('?', StringComparison.Ordinal) || name.TrimEnd(' ', ')', ']') is [.., '-' or '−' or '–'])
            return null;
        var words = WordsOf(name).Where(word => !Fillers.Contains(word)).ToList();
        if (words is ["non" or "no" or "not" or "without", "adhd"])
            return Diagnosis.Control;

        // patient01 is a subject, in either class.
        if (words is ["patient" or "case" or "hasta"] && name.Any(char.IsDigit))
            return null;
        if (words.Count > 0 && words.TrueForAll(AdhdWords.Contains))
            return Diagnosis.Adhd;
        if (words.Count > 0 && words.TrueForAll(ControlWords.Contains))
            return Diagnosis.Control;
        return ColumnNames.Key(column) is not ("adhd" or "isadhd")
            ? null
            : name.Trim().ToLowerInvariant() switch
            {
                "yes" or "y" or "true" or "1" or "1.0" => Diagnosis.Adhd,
                "no" or "n" or "false" or "0" or "0.0" => Diagnosis.Control,
                _ => null,
            };
    }

    /// <summary>The class that a file's name starts with, as in adhd_07.</summary>
    public Diagnosis? OfFile(string stem)
    {
        if (!WordsOf(StartOf(stem)).Any())
            return null;

        // The number is kept, since patient01 names no class.
        return Of(StartOf(stem) + "0") ?? Named(StartOf(stem));
    }

    /// <summary>Whether any folder above a file names a class.</summary>
    public bool IsFiled(CohortFile file) => file.Folders.Any(folder => Of(folder) is not null);

    /// <summary>A file's name up to its first digit.</summary>
    public static string StartOf(string stem) => Prefix().Match(stem).Value.TrimEnd('-', '_', '.', ' ');

    /// <summary>What to tell a user whose class names are unclear.</summary>
    public static string Question(IEnumerable<string> names)
    {
        var quoted = names.Distinct().Order(StringComparer.Ordinal).Take(6).Select(name => $"'{name}'");
        return $"it is not clear which of the classes {string.Join(", ", quoted)} is ADHD. "
            + "Say so with cohort.adhd and cohort.control, as in --set cohort.adhd=NAME --set cohort.control=NAME.";
    }

    private Diagnosis? Named(string name)
    {
        if (settings.Adhd.Any(mapped => Same(mapped, name)))
            return Diagnosis.Adhd;
        return settings.Control.Any(mapped => Same(mapped, name)) ? Diagnosis.Control : null;
    }

    private static bool Same(string mapped, string name) =>
        Fold(mapped) == Fold(name)
        || Fold(mapped) == Fold(Packaging().Replace(name, ""))
        || (Numbers.Parse(mapped) is { } number && number == Numbers.Parse(name));

    private static string Fold(string name) =>
        SubjectNames.Narrow(name).Trim().Replace('İ', 'i').Replace('ı', 'i').ToLowerInvariant();

    private static IEnumerable<string> WordsOf(string name) =>
        Word().Matches(Humps().Replace(name, " ")).Select(word => Fold(word.Value));

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=\p{Ll}{3})(?=\p{Lu}\p{Ll}{2})")]
    private static partial Regex Humps();

    /// <summary>What a class's name gains when it is split up for download.</summary>
    [GeneratedRegex(@"([-_ ]*part[-_ ]?\d+)?(\.zip)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Packaging();

    [GeneratedRegex(@"^\D*")]
    private static partial Regex Prefix();
}
