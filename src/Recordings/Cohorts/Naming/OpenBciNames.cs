using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// The names that OpenBCI's program gives. Its folder OpenBCISession_NAME holds OpenBCI-RAW-TIME.txt, and the same
/// samples again as BrainFlow-RAW_NAME_0.csv.
/// </summary>
internal static partial class OpenBciNames
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The name of a file or a folder without the program's own words. Any other name is kept.</summary>
    public static string Plain(string name)
    {
        Regex[] forms = [Original(), Stream(), Session()];
        var match = forms.Select(form => form.Match(name)).FirstOrDefault(match => match.Success);
        return match?.Groups["name"].Value ?? name;
    }

    /// <summary>BrainFlow's files in one folder that repeat the program's own, each with one that it repeats.</summary>
    public static IEnumerable<(CohortFile Stream, CohortFile Original)> Streams(List<CohortFile> folder)
    {
        var originals = folder.FindAll(file => Original().IsMatch(file.Stem));
        var streams = folder.FindAll(file => Stream().IsMatch(file.Stem));
        var isOneSession = streams.DistinctBy(file => Plain(file.Stem)).Count() == 1;
        foreach (var stream in streams)
        {
            // The program names its own file by the time at which the stream began, and not by the session.
            var original = originals.Find(file => Plain(file.Stem) == Plain(stream.Stem))
                ?? originals.Find(file => isOneSession && Time().IsMatch(Plain(file.Stem)));
            if (original is not null)
                yield return (stream, original);
        }
    }

    [GeneratedRegex("^OpenBCI-(RAW|BDF)[-_](?<name>.+)$", Options)]
    private static partial Regex Original();

    [GeneratedRegex(@"^BrainFlow-RAW[-_](?<name>.+?)(_(0|[1-9]\d?))?$", Options)]
    private static partial Regex Stream();

    [GeneratedRegex("^OpenBCISession[-_](?<name>.+)$", Options)]
    private static partial Regex Session();

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d")]
    private static partial Regex Time();
}
