namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// How a clock usually steps, in seconds. An amplifier's clock steps evenly. A computer that stamps samples as they
/// arrive gives a burst of them nearly the same time, and then waits.
/// </summary>
/// <param name="Step">A first estimate of the time from one sample to the next.</param>
/// <param name="Wait">The usual wait between bursts, or null for an even clock.</param>
/// <param name="Tolerance">How far a stamp may be from its expected time before it may mark a gap.</param>
internal sealed record ClockRhythm(double Step, double? Wait, double Tolerance)
{
    /// <summary>So many of the longest steps may be pauses, and are left out of any usual step.</summary>
    private const int PausesAllowed = 3;

    private const double LongestWaitSeconds = 5;

    /// <summary>Rounded times step unevenly, by up to twice their mean.</summary>
    private const double UnevenSteps = 2.5;

    /// <summary>Runs of fewer rows than this between long steps are bursts, and not stretches of a recording.</summary>
    private const int ShortRunRows = 50;

    /// <summary>Nor are runs that follow each other faster than this.</summary>
    private const double ShortRunSeconds = 1.25;

    /// <summary>Nor are runs whose steps are shorter than this share of the mean.</summary>
    private const double HurriedShare = 1 / 15.0;

    /// <summary>A computer may stamp a sample this late without having lost any.</summary>
    private const double ArrivalSeconds = 0.1;

    /// <summary>
    /// How near its expected time a stamp must be to show that no sample was lost. Among bursts the tolerance is one
    /// and a half waits, and this is half a wait, so that a whole burst that is missing is not forgiven.
    /// </summary>
    public double CaughtUp => Wait is null ? Tolerance : Tolerance / 3;

    /// <summary>Whether an exact clock takes a double step now and then. Rounded times do so far more often.</summary>
    public static bool SkipsSamples(IEnumerable<double> steps)
    {
        var forward = Forward(steps);
        var usual = Median(forward);
        double ShareNear(double size) =>
            forward.Count(step => Math.Abs(step - size) < 0.01 * usual) / (double)forward.Length;
        return ShareNear(usual) > 0.9 && ShareNear(2 * usual) > 0.002;
    }

    /// <summary>The mean of the forward steps without the longest few. It is not finite if there are too few.</summary>
    public static double MeanStep(IEnumerable<double> steps)
    {
        var forward = Forward(steps);
        return forward.Sum() / forward.Length;
    }

    /// <summary>The step of a clock that steps evenly apart from its gaps, or null.</summary>
    public static double? EvenStep(IEnumerable<double> steps)
    {
        var forward = Forward(steps);
        if (forward.Length == 0)
            return null;
        var outliers = forward.Length / ShortRunRows;
        return forward[^(outliers + 1)] < UnevenSteps * forward[outliers] ? Median(forward) : null;
    }

    /// <param name="steps">The first steps of a clock, in seconds.</param>
    /// <param name="knownHz">The sample rate, if something else gives it.</param>
    /// <returns>Null if the clock stands still.</returns>
    public static ClockRhythm? Of(double[] steps, double? knownHz)
    {
        var forward = Forward(steps.Where(step => step <= LongestWaitSeconds));
        if (forward.Sum() <= 0)
            return null;
        if (WaitBetweenBursts(forward, knownHz) is { } wait)
        {
            var tolerance = Math.Max(1.5 * wait, ArrivalSeconds);
            var withoutGaps = steps.Where(step => Math.Abs(step) <= 3 * tolerance).Average();
            return withoutGaps > 0 ? new ClockRhythm(withoutGaps, wait, tolerance) : null;
        }

        var usual = Median(Array.FindAll(forward, step => step > 0));
        var mean = forward.Where(step => step <= UnevenSteps * usual).Average();
        var deviations = steps.Select(step => Math.Abs(step - mean)).Order().ToArray();
        var jitter = deviations[(int)(0.9 * deviations.Length)];
        return new ClockRhythm(mean, null, Math.Max((UnevenSteps - 1) * mean, 3 * jitter));
    }

    private static double? WaitBetweenBursts(double[] forward, double? knownHz)
    {
        var median = Median(forward);
        var waits = Array.FindAll(forward, step => step > UnevenSteps * median);
        if (waits.Length == 0)
            return null;

        var runRows = (double)forward.Length / waits.Length;
        if (runRows < ShortRunRows)
            return MedianByTime(waits);

        // Long runs are the trials of a recording, if their samples are as far apart as the rate says.
        if (knownHz is { } rateHz && Math.Abs((median * rateHz) - 1) < 0.05)
            return null;

        // They are also trials if they fill most of the time.
        if (waits.Sum() <= forward.Sum() / 2)
            return null;

        var mean = forward.Average();
        var runsAreHurried = runRows * mean < ShortRunSeconds || median < HurriedShare * mean;
        return runsAreHurried ? MedianByTime(waits) : null;
    }

    /// <summary>The steps that do not go back, in ascending order and without the longest few.</summary>
    private static double[] Forward(IEnumerable<double> steps) =>
        [.. steps.Where(step => step >= 0).Order().SkipLast(PausesAllowed)];

    private static double Median(double[] ascending) => ascending[ascending.Length / 2];

    /// <summary>The step such that half of all the time passes in shorter ones.</summary>
    private static double MedianByTime(double[] ascending)
    {
        var left = ascending.Sum() / 2;
        foreach (var step in ascending)
        {
            left -= step;
            if (left <= 0)
                return step;
        }

        return ascending[^1];
    }
}
