using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Finds how many seconds one unit of a clock is.</summary>
internal static partial class ClockUnits
{
    private const double SecondsInDay = 86400;

    /// <summary>A step up to this is in seconds, since in milliseconds it would mean 25 kHz or more.</summary>
    private const double LongestStepInSeconds = 0.04;

    /// <summary>A step below this is in days, since in seconds it would mean 1 MHz or more.</summary>
    private const double LongestStepInDays = 1e-6;

    /// <summary>The unit in which a number is a Unix time between 2001 and 2100, or null.</summary>
    public static double? OfUnixTime(double time) =>
        time switch
        {
            >= 1e9 and < 4.1e9 => 1,
            >= 1e12 and < 4.1e12 => 1e-3,
            >= 1e15 and < 4.1e15 => 1e-6,
            >= 1e18 and < 4.1e18 => 1e-9,
            _ => null,
        };

    /// <summary>Null where the unit is in doubt: a step of 4 may be 4 ms or 4 samples.</summary>
    public static double? Of(string? name, double firstTime, double step)
    {
        var unit = Unit().Match(ColumnNames.Key(name ?? "")).Groups;
        if (unit["milli"].Success)
            return 1e-3;
        if (unit["micro"].Success)
            return 1e-6;
        if (unit["nano"].Success)
            return 1e-9;
        if (unit["minute"].Success)
            return 60;

        // A larger step shows a count of ticks that happens to be as large as a Unix time.
        if (OfUnixTime(firstTime) is { } unix && unix * step < 1.5)
            return unix;

        // Spreadsheets and MATLAB count days.
        if (step < LongestStepInDays && firstTime is > 30_000 and < 800_000)
            return SecondsInDay;
        return step <= LongestStepInSeconds ? 1 : null;
    }

    /// <summary>
    /// The unit that fits a known rate. Milliseconds, microseconds or samples, if the usual step fits one of them,
    /// since gaps lengthen the mean step.
    /// </summary>
    public static double? AtRate(double? rateHz, double usualStep, double meanStep)
    {
        if (rateHz is not { } rate)
            return null;
        double[] units = [1e-3, 1e-6, 1 / rate];
        return units.FirstOrDefault(unit => Math.Abs((unit * usualStep * rate) - 1) < 0.1, 1 / (rate * meanStep));
    }

    [GeneratedRegex(
        @"(?<milli>ms$|msec|milli)|(?<micro>[uµμ]s(ec)?$|micro)|(?<nano>(time|stamp)ns$|nano)"
            + "|(?<minute>min(s|utes?)?$)"
    )]
    private static partial Regex Unit();
}
