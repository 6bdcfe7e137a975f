using System.Globalization;
using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Turns a column of dates or times of day into seconds that run on. Only minutes and seconds are read, so neither
/// the order of day and month nor midnight, noon or a time zone can mislead.
/// </summary>
internal sealed partial class TimesOfDay
{
    private const double Hour = 3600;

    private double? _last;

    public static bool IsTime(string cell) => Stamp().IsMatch(cell);

    /// <summary>The next cell's time, or NaN if it holds none.</summary>
    public double Next(string cell)
    {
        var match = Stamp().Match(cell);
        if (!match.Success)
            return double.NaN;
        var minutes = int.Parse(match.Groups["minutes"].ValueSpan, CultureInfo.InvariantCulture);
        var seconds = $"{match.Groups["seconds"].ValueSpan}.{match.Groups["fraction"].ValueSpan}";
        var inHour = (60 * minutes) + double.Parse(seconds, CultureInfo.InvariantCulture);
        var hours = Math.Round(((_last ?? inHour) - inHour) / Hour);
        _last = inHour + (hours * Hour);
        return _last.Value;
    }

    /// <summary>Spreadsheets shorten a time to minutes and seconds, which only its fraction tells from hours.</summary>
    [GeneratedRegex(
        @"^([0-9]{1,4}[-./ ]\w{1,9}[-./ ][0-9]{1,4}[ T_,-]{1,2}|[0-9]+ days? )?"
            + @"([0-9]{1,2}:(?<minutes>[0-9]{1,2}):(?<seconds>[0-9]{1,2})([.,:](?<fraction>[0-9]+))?"
            + @"|(?<minutes>[0-9]{1,2}):(?<seconds>[0-9]{2})[.,](?<fraction>[0-9]+))"
            + @" ?([AP]M|Z|UTC|[+-][0-9:]{2,5})?$",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Stamp();
}
