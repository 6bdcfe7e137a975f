using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// The numbers in one column of a table that a person typed. Whether 1,250 is over a thousand shows in the others.
/// </summary>
internal sealed partial class NumberColumn
{
    /// <summary>The marks that are surely decimal in some cell.</summary>
    private readonly HashSet<char> _decimalMarks;

    public NumberColumn(IEnumerable<string> cells)
    {
        var numbers = cells.Select(WithoutSpaces).Where(cell => Digits().IsMatch(cell)).ToList();
        _decimalMarks = [.. numbers.Select(SureDecimalMark).OfType<char>()];
        if (_decimalMarks.Count != 1)
            Doubtful = numbers.Find(cell => EitherWay().IsMatch(cell) && cell.Contains(',', StringComparison.Ordinal));
    }

    /// <summary>A cell such as 1,250 that no other explains, or null. Its comma is taken to be decimal.</summary>
    public string? Doubtful { get; }

    /// <summary>A number with a decimal point and no marks between thousands. Any other cell is kept.</summary>
    public string Plain(string cell)
    {
        var number = WithoutSpaces(cell);
        if (Grouped().Match(number) is { Success: true } grouped && !IsDecimal(number, grouped.Groups["mark"].Value[0]))
            number = number.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal);
        return Numbers.Parse(number) is null ? cell : number.Replace(',', '.');
    }

    private static string WithoutSpaces(string cell) =>
        (Spaced().IsMatch(cell) ? string.Concat(cell.Where(letter => !char.IsWhiteSpace(letter))) : cell).Replace(
            '−',
            '-'
        );

    private static char? SureDecimalMark(string number)
    {
        var last = number.LastIndexOfAny(['.', ',']);
        var isOnlyOne = last >= 0 && number.IndexOf(number[last], StringComparison.Ordinal) == last;
        return isOnlyOne && !EitherWay().IsMatch(number) ? number[last] : null;
    }

    /// <summary>Whether a mark before three digits is decimal. It is unless the column uses the other one so.</summary>
    private bool IsDecimal(string number, char mark) =>
        EitherWay().IsMatch(number) && (_decimalMarks.Count == 0 || _decimalMarks.Contains(mark));

    [GeneratedRegex(@"^[-+]?[0-9.,]+$")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(?<mark>[.,])\d{3}(\k<mark>\d{3})*((?!\k<mark>)[.,]\d+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+−]?\d{1,3}(\s\d{3})+([.,]\d+)?$")]
    private static partial Regex Spaced();
}
