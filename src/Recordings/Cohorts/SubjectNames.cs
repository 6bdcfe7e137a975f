using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Tells from a file's path whose recording it is, so that a subject's sessions stay together.</summary>
internal static partial class SubjectNames
{
    private const string Sittings = @"(ses(s|sion)?|run|visit|day|rec(ording)?|trial|block|part|batch|wave|take|task|seans)[-_ ]?\d*|(eyes?[-_ ]?)?(open(ed)?|closed?)|e[oc]|rest(ing)?([-_ ]?state)?"
        + @"|pre|post|baseline|follow[-_ ]?up|retest|raw|clean(ed)?|filtered|eeg|data|edf|mat|export";

    /// <summary>The subject among the folders below a class and the file's own name.</summary>
    /// <param name="steps">Those names, outermost first.</param>
    /// <param name="isShared">Whether both classes have a folder of a name, as they would for a task or a site.</param>
    public static string Of(IReadOnlyList<string> steps, Func<string, bool> isShared)
    {
        if (steps.Select(step => Code().Match(step)).FirstOrDefault(match => match.Success) is { } code) return code.Value;
        var folder = steps.SkipLast(1).FirstOrDefault(step => !OnlySitting().IsMatch(step) && (step.Any(char.IsDigit) || !isShared(step)));
        return SittingSuffix().Replace(folder ?? steps[^1], "");
    }

    /// <summary>
    /// A name without case or accents. macOS stores an accent as a character of its own and spreadsheets do not,
    /// so the usual ones are taken off.
    /// </summary>
    public static string Fold(string name)
    {
        const string Accented = "çğıöşüâäàáãåéèêëíìîïñóòôõúùûý", Plain = "cgiosuaaaaaaeeeeiiiinoooouuuy";
        return string.Concat(name.Trim().Replace('İ', 'i').ToLowerInvariant().Where(letter => letter is < '\u0300' or > '\u036f')
            .Select(letter => Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter));
    }

    [GeneratedRegex(@"^(sub-[\p{L}\d]+|(s|sub|subj|subject|p|pt|v|id|child|patient|participant|denek)[-_ ]?\d+\p{L}?)(?=$|[-_ .])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Code();

    [GeneratedRegex($@"^(({Sittings}|(site|cent(re|er))[-_ ]?\w*|ses-\w+|(19|20)\d\d|.*\.zip)[-_ ]*)+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex OnlySitting();

    [GeneratedRegex($@"(?<=.)[-_ .]+({Sittings})([-_ .].*)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SittingSuffix();
}
