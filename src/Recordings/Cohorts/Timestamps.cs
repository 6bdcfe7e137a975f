using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Takes dates and times out of a cohort's paths. Many recorders put them first in a file's name, where they would be taken
/// for the child, and each visit would become a subject.
/// </summary>
internal sealed partial class Timestamps
{
    private const string Year = @"(19|20)\d\d", Month = "(0[1-9]|1[0-2])", Day = @"(0[1-9]|[12]\d|3[01])";
    private const string LooseMonth = "(0?[1-9]|1[0-2])", LooseDay = @"(0?[1-9]|[12]\d|3[01])";
    private const string MonthName = "(jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec|january|february|march|april|june|july|august|september|october|november|december)";
    private const string Hour = @"([01]\d|2[0-3])", Sixty = @"[0-5]\d", Mark = "[-_. ]";

    /// <summary>Four digits count as a time only by day, so that 0001 stays a subject's number.</summary>
    private const string Time = $@"({Hour}[-_.:h]{Sixty}([-_.:m]{Sixty}s?(\.\d{{3}})?)?|{Hour}{Sixty}{Sixty}(\d{{3}})?|(0[6-9]|1\d|2[01]){Sixty})( ?[ap]m|z)?";

    private const string AnyTimeAfter = $@"(([-_. ]+|t)?{Time})?(?!\d)";

    /// <summary>The share of numbers of one length that must read as dates. A few subjects' numbers may do so by chance.</summary>
    private const double DatedShare = 0.8;

    /// <summary>The lengths at which this cohort's plain runs of digits are dates.</summary>
    private readonly HashSet<int> _datedLengths;

    public Timestamps(IEnumerable<string> paths)
    {
        var numbers = paths.SelectMany(path => LongNumber().Matches(Written().Replace(path, "")).Select(number => number.Value)).Distinct();
        _datedLengths = [.. numbers.GroupBy(number => number.Length)
            .Where(same => same.Count(number => Compact().IsMatch(number) || Doubtful().IsMatch(number)) >= DatedShare * same.Count())
            .Select(same => same.Key)];
    }

    /// <summary>The path without its dates and times. A folder or a name that held nothing else is left empty.</summary>
    public string Remove(string path)
    {
        var plain = Compact().Replace(Written().Replace(path, Blank), stamp => IsDatedLength(stamp) ? Blank(stamp) : stamp.Value);
        return Tidy(plain, path);
    }

    /// <summary>The same, and without numbers such as 200215 that could as well be a subject's.</summary>
    public string RemoveDoubtful(string path)
    {
        var plain = Doubtful().Replace(Remove(path), stamp => IsDatedLength(stamp) ? Blank(stamp) : stamp.Value);
        return Tidy(plain, path);
    }

    /// <summary>A date may span folders, and their slashes stay.</summary>
    private static string Blank(Match stamp) => "_" + new string('/', stamp.Value.Count(letter => letter == '/'));

    private static string Tidy(string plain, string path) => plain == path
        ? path
        : string.Join('/', plain.Split('/').Select(step => Marks().Replace(step, "_").Trim('-', '_', '.', ' ')));

    private bool IsDatedLength(Match stamp) => _datedLengths.Contains(LongNumber().Match(stamp.Value).Length);

    /// <summary>Dates with marks between their parts, and times that can be nothing else.</summary>
    [GeneratedRegex($@"(?<!\d|sub-)({Year}(?<mark>[-_. /]){LooseMonth}\k<mark>{LooseDay}|{Year}-{Month}/{Day}"
        + $@"|({LooseDay}(?<mark>{Mark}){LooseMonth}|{LooseMonth}(?<mark>{Mark}){LooseDay})\k<mark>{Year}"
        + $@"|(?<!\p{{L}})({Day}(?<mark>[-.]){Month}|{Month}(?<mark>[-.]){Day}|\d\d(?<mark>[-.]){Month})\k<mark>\d\d"
        + $@"|{LooseDay}{Mark}?{MonthName}{Mark}?({Year}|\d\d)|(?<!\p{{L}}){MonthName}{Mark}?({LooseDay},?{Mark})?{Year}|{Year}{Mark}?{MonthName}{Mark}?{LooseDay}"
        + $@"|(?<!\p{{L}}){Hour}(h{Sixty}(m{Sixty}s?)?|:{Sixty}(:{Sixty})?|(?<mark>[-.]){Sixty}\k<mark>{Sixty})){AnyTimeAfter}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Written();

    /// <summary>Such as 20200215, 15022020 and 20200215091500.</summary>
    [GeneratedRegex($@"(?<!\d|sub-)({Year}{Month}{Day}|{Day}{Month}{Year}|{Month}{Day}{Year}){AnyTimeAfter}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Compact();

    /// <summary>A date with a short year, a time alone, or Unix time in seconds or milliseconds.</summary>
    [GeneratedRegex($@"(?<![\d\p{{L}}]|sub-)(\d\d{Month}{Day}|{Day}{Month}\d\d|{Month}{Day}\d\d|{Hour}{Sixty}{Sixty}|1\d{{9}}(\d{{3}})?){AnyTimeAfter}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"\d{6,}")]
    private static partial Regex LongNumber();

    [GeneratedRegex(@"(\(_\)|\[_\]|[-_. ]){2,}|\(_\)|\[_\]")]
    private static partial Regex Marks();
}
