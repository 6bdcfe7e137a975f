namespace AdhdEeg.Recordings.Formats;

/// <summary>What a column of times shows.</summary>
/// <param name="RateHz">Null where the times' unit is in doubt.</param>
/// <param name="Gaps">The rows that follow a gap.</param>
/// <param name="InBursts">Whether the samples were stamped as they arrived.</param>
internal sealed record ClockReading(double? RateHz, List<long> Gaps, bool InBursts)
{
    private const int StepsToJudge = 1 << 16;
    private const int FewSteps = 8;

    /// <summary>A column that jumps more often than once in so many rows is no clock.</summary>
    public const int RowsToAGap = 20;

    /// <summary>Late samples must have caught up within this time. Otherwise some were lost.</summary>
    private const double CatchUpSeconds = 2;

    /// <summary>Where bursts are far apart, they have this many bursts to catch up in.</summary>
    private const int CatchUpBursts = 4;

    /// <summary>The rates of amplifiers. A computer's clock shows them only roughly.</summary>
    private static readonly int[] UsualRatesHz = [125, 128, 200, 220, 250, 256, 300, 500, 512, 1000, 1024, 2000, 2048];

    /// <summary>Whether single samples are missing here and there, which lowers the rate and makes no gap.</summary>
    public bool SkipsSamples { get; init; }

    /// <param name="times">The times, which are enumerated several times.</param>
    /// <param name="column">The column that they are from.</param>
    /// <param name="knownHz">The sample rate, if something else gives it.</param>
    /// <returns>Null if they do not behave as a clock, or show nothing without a unit.</returns>
    public static ClockReading? Of(IEnumerable<double> times, Column column, double? knownHz)
    {
        var first = times.Take(StepsToJudge).ToArray();
        var steps = first.Zip(first.Skip(1), (earlier, later) => later - earlier).Where(double.IsFinite).ToArray();
        var meanStep = ClockRhythm.MeanStep(steps);
        if (steps.Length < FewSteps || meanStep is not (> 0 and < double.PositiveInfinity))
            return null;

        var origin = Array.Find(first, double.IsFinite);
        var usualStep = ClockRhythm.EvenStep(steps) ?? meanStep;
        var unit = column.IsTimeOfDay ? 1 : ClockUnits.Of(column.Name, origin, usualStep);
        if ((unit ?? ClockUnits.AtRate(knownHz, usualStep, meanStep)) is not { } scale)
            return null;
        if (ClockRhythm.Of(Array.ConvertAll(steps, step => step * scale), knownHz) is not { } rhythm)
            return null;

        var seconds = times.Select(time => (time - origin) * scale);
        if (FindGaps(seconds, rhythm) is not { } gaps || FitStep(seconds, gaps, rhythm) is not (> 0 and var step))
            return null;
        var isComputers = rhythm.Wait is not null || column.IsTimeOfDay || ClockUnits.OfUnixTime(origin) is not null;
        var rateHz = isComputers ? NearestUsual(1 / step) : SampleRates.Tidy(1 / step);
        return new ClockReading(unit is null ? null : rateHz, gaps, rhythm.Wait is not null)
        {
            SkipsSamples = ClockRhythm.SkipsSamples(steps),
        };
    }

    private static double NearestUsual(double rateHz)
    {
        var usual = UsualRatesHz.MinBy(usual => Math.Abs(usual - rateHz));
        return Math.Abs(usual - rateHz) <= 0.01 * usual ? usual : SampleRates.Tidy(rateHz);
    }

    /// <summary>The jumps that the clock does not make up for, or null if there are too many.</summary>
    private static List<long>? FindGaps(IEnumerable<double> seconds, ClockRhythm rhythm)
    {
        var patienceRows = Math.Max(CatchUpSeconds, CatchUpBursts * (rhythm.Wait ?? 0)) / rhythm.Step;
        var gaps = new List<long>();
        var jumps = new List<long>();
        var expected = double.NaN;
        var expectedWithoutJumps = double.NaN;
        var row = 0L;
        foreach (var stamp in seconds)
        {
            var time = double.IsFinite(stamp) ? stamp : expected;
            if (Math.Abs(time - expected) > rhythm.Tolerance)
                jumps.Add(row);
            if (Math.Abs(time - expectedWithoutJumps) <= rhythm.CaughtUp)
                jumps.Clear();
            if (jumps.Count > 0 && row - jumps[0] > patienceRows)
            {
                gaps.AddRange(jumps);
                jumps.Clear();
            }

            if (gaps.Count + jumps.Count > ReaderLimits.Annotations)
                return null;
            expected = time + rhythm.Step;
            expectedWithoutJumps = jumps.Count == 0 ? expected : expectedWithoutJumps + rhythm.Step;
            row++;
        }

        gaps.AddRange(jumps);
        return gaps.Count <= 1 + (row / RowsToAGap) ? gaps : null;
    }

    /// <summary>
    /// The slope of time against row, by least squares within the stretches between gaps. Of a burst, only the first
    /// stamp counts.
    /// </summary>
    private static double FitStep(IEnumerable<double> seconds, List<long> gaps, ClockRhythm rhythm)
    {
        var fit = new PooledSlope();
        var nextGap = 0;
        var last = double.NaN;
        var row = 0L;
        foreach (var time in seconds)
        {
            if (nextGap < gaps.Count && gaps[nextGap] == row)
            {
                fit.StartGroup();
                nextGap++;
                last = double.NaN;
            }

            if (double.IsFinite(time) && (rhythm.Wait is null || time - last > rhythm.Wait / 2))
                fit.Add(row, time);
            last = time;
            row++;
        }

        return fit.Slope;
    }

    /// <summary>One slope through groups of points that each have their own intercept, by Welford's updates.</summary>
    private sealed class PooledSlope
    {
        private long _count;
        private double _meanX;
        private double _meanY;
        private double _squares;
        private double _products;

        public double Slope => _products / _squares;

        public void StartGroup()
        {
            _count = 0;
            _meanX = 0;
            _meanY = 0;
        }

        public void Add(double x, double y)
        {
            _count++;
            var fromMean = x - _meanX;
            _meanX += fromMean / _count;
            _meanY += (y - _meanY) / _count;
            _squares += fromMean * (x - _meanX);
            _products += fromMean * (y - _meanY);
        }
    }
}
