using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Takes dates and times out of a cohort's paths. Many recorders put them first in a file's name, where they would be
/// taken for the child, and each visit would become a subject. Some forms are sure, and others could as well be a
/// subject's number.
/// </summary>
internal sealed partial class Timestamps
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const string Year = @"(19|20)\d\d";
    private const string Month = "(0[1-9]|1[0-2])";
    private const string Day = @"(0[1-9]|[12]\d|3[01])";
    private const string LooseMonth = "(0?[1-9]|1[0-2])";
    private const string LooseDay = @"(0?[1-9]|[12]\d|3[01])";
    private const string Hour = @"([01]\d|2[0-3])";
    private const string Sixty = @"[0-5]\d";
    private const string Mark = "[-_. ]";
    private const string FirstMark = $"(?<mark>{Mark})";
    private const string SameMark = @"\k<mark>";
    private const string AfterNoDigit = @"(?<!\d|sub-)";
    private const string AfterNoLetter = @"(?<!\p{L})";

    /// <summary>In English, German and Turkish, in full or cut short.</summary>
    private const string MonthName =
        "(jan(uary?)?|feb(ruary?)?|mar(ch|t)?|m(ä|ae)rz?|apr(il)?|ma[iy]|jun[ei]?"
        + "|jul[iy]?|aug(ust)?|sept?(ember)?|o[ck]t(ober)?|nov(ember)?|de[cz](ember)?"
        + "|ocak|[şs]ubat|nisan|may[ıi]s|haziran|temmuz|a[ğg]ustos|eyl[üu]l|ekim|kas[ıi]m|aral[ıi]k)";

    // 2020-02-15, also as three folders; 15.02.2020 and 02-15-2020; 15Feb2020, Feb 15, 2020 and 2020-Feb-15; 09h15 and
    // 09:15.
    private const string YearFirst = $"{Year}(?<mark>[-_. /]){LooseMonth}{SameMark}{LooseDay}|{Year}-{Month}/{Day}";
    private const string YearLast =
        $"{AfterNoLetter}({LooseDay}{FirstMark}{LooseMonth}|{LooseMonth}{FirstMark}{LooseDay}){SameMark}{Year}";
    private const string NamedMonth =
        $@"{AfterNoLetter}({LooseDay}{Mark}?{MonthName}{Mark}?({Year}|\d\d)"
        + $@"|{MonthName}{Mark}?({LooseDay},?{Mark})?{Year}|{Year}{Mark}?{MonthName}{Mark}?{LooseDay})";
    private const string Clock = $"{AfterNoLetter}{Hour}(h{Sixty}(m{Sixty}s?)?|:{Sixty}(:{Sixty})?)";

    // 20200215, 15022020 and 02152020.
    private const string EightDigits = $"({Year}{Month}{Day}|{Day}{Month}{Year}|{Month}{Day}{Year})";

    // 200215 in any order, 091500, and Unix time; 15.02.20 in any order, and 09-15-00; 1.2.20 and 2020-02.
    private const string ShortDigits =
        $@"{AfterNoLetter}(\d\d{Month}{Day}|{Day}{Month}\d\d|{Month}{Day}\d\d|{Hour}{Sixty}{Sixty}|1\d{{9}}(\d{{3}})?)";
    private const string ThreePairs = $@"{AfterNoLetter}\d\d{FirstMark}{Sixty}{SameMark}\d\d";
    private const string Shortened = $@"{AfterNoLetter}(\d\d?\.\d\d?\.\d\d|{Year}-{Month})";

    // What may follow a date: a time with its seconds, one that is joined to it, or one without seconds.
    private const string Suffix = @"( ?[ap]m|z|\+\d\d:?\d\d)?";
    private const string End = @"(?!\d)";
    private const string FullTime =
        $@"([-_. ]+|t)?({Hour}[-_.:h]{Sixty}[-_.:m]{Sixty}s?(\.\d{{3}})?"
        + $@"|{Hour}{Sixty}{Sixty}(\d{{3}})?){Suffix}|t?{Hour}{Sixty}";
    private const string ShortTime = $@"[-_. ]+(\d[-_.:h]{Sixty}([-_.:m]{Sixty})?|{Hour}[-_.:h]?{Sixty}){Suffix}";

    /// <summary>
    /// The share of numbers of one length that must read as dates. A few subjects' numbers may do so by chance.
    /// </summary>
    private const double DatedShare = 0.8;

    /// <summary>Stands for a date that is taken out, until the marks around it are tidied.</summary>
    private const string Gone = "\u0001";

    /// <summary>The lengths at which this cohort's plain runs of digits are dates.</summary>
    private readonly HashSet<int> _datedLengths;

    public Timestamps(IEnumerable<string> paths)
    {
        var numbers = paths
            .SelectMany(path => LongNumber().Matches(Written().Replace(path, "")).Select(number => number.Value))
            .Distinct();
        _datedLengths =
        [
            .. numbers
                .GroupBy(number => number.Length)
                .Where(same =>
                    same.Count(number => Compact().IsMatch(number) || Doubtful().IsMatch(number))
                    >= DatedShare * same.Count()
                )
                .Select(same => same.Key),
        ];
    }

    /// <summary>
    /// The path without what is surely a date or a time. A folder or a name that held nothing else is left empty.
    /// </summary>
    public string WithoutDates(string path) => Tidy(Dates(path), path);

    /// <summary>The same, and without a number such as 0915 right after a date.</summary>
    public string WithoutTimes(string path) => Tidy(TimeAfterDate().Replace(Dates(path), Gone), path);

    /// <summary>The same, and without numbers such as 200215 and 15.02.20.</summary>
    public string WithoutDoubtful(string path) =>
        Tidy(TimeAfterDate().Replace(Doubtful().Replace(Dates(path), BlankIfDated), Gone), path);

    /// <summary>A date may span folders, and their slashes stay.</summary>
    private static string Blank(Match stamp) => new string('/', stamp.Value.Count(letter => letter == '/')) + Gone;

    private static string Tidy(string marked, string path) =>
        marked == path
            ? path
            : string.Join('/', marked.Split('/').Select(step => Gap().Replace(step, "_").Trim('-', '_', '.', ' ')));

    private string Dates(string path) => Compact().Replace(Written().Replace(path, Blank), BlankIfDated);

    private string BlankIfDated(Match stamp) =>
        LongNumber().Match(stamp.Value) is { Success: true } number && !_datedLengths.Contains(number.Length)
            ? stamp.Value
            : Blank(stamp);

    [GeneratedRegex($"{AfterNoDigit}({YearFirst}|{YearLast}|{NamedMonth}|{Clock})({FullTime})?{End}", Options)]
    private static partial Regex Written();

    /// <summary>After a letter or two, as in P20190101, such digits are a subject's code.</summary>
    [GeneratedRegex($@"{AfterNoDigit}(?<!(^|\P{{L}})\p{{L}}{{1,2}}){EightDigits}({FullTime})?{End}", Options)]
    private static partial Regex Compact();

    [GeneratedRegex($"{AfterNoDigit}({ShortDigits}|{ThreePairs}|{Shortened})({FullTime})?{End}", Options)]
    private static partial Regex Doubtful();

    [GeneratedRegex($"{Gone}{ShortTime}{End}", Options)]
    private static partial Regex TimeAfterDate();

    [GeneratedRegex(@"\d{6,}")]
    private static partial Regex LongNumber();

    [GeneratedRegex($@"({Mark}*[(\[]?{Gone}[)\]]?)+{Mark}*")]
    private static partial Regex Gap();
}
