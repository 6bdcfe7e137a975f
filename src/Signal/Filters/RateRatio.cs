namespace AdhdEeg.Signal.Filters;

/// <summary>A change of sample rate by <paramref name="Up"/> / <paramref name="Down"/>, in lowest terms.</summary>
public readonly record struct RateRatio(int Up, int Down)
{
    /// <summary>
    /// The largest term used. The resampling filter has twenty taps for each unit of the larger term.
    /// </summary>
    public const int MaxTerm = 32768;

    /// <summary>
    /// The ratio of two rates: exact where its terms are at most <see cref="MaxTerm"/>, as for all usual rates, and
    /// otherwise the last continued-fraction convergent that fits, which is off by less than one part in
    /// <see cref="MaxTerm"/>.
    /// </summary>
    public static RateRatio Between(double fromHz, double toHz)
    {
        var ratio = toHz / fromHz;
        if (!(fromHz > 0 && ratio >= 1.0 / MaxTerm && ratio <= MaxTerm))
            throw new ArgumentOutOfRangeException(
                nameof(toHz),
                $"The rates must be positive and within a factor of {MaxTerm}."
            );

        (double Up, double Down) previous = (0, 1),
            current = (1, 0);
        for (var rest = ratio; ; rest = 1 / (rest - Math.Floor(rest)))
        {
            var whole = Math.Floor(rest);
            (double Up, double Down) next = (whole * current.Up + previous.Up, whole * current.Down + previous.Down);
            if (!(next.Up <= MaxTerm && next.Down <= MaxTerm))
                return new((int)current.Up, (int)current.Down);
            (previous, current) = (current, next);
        }
    }

    /// <summary>
    /// How many samples <paramref name="inputSamples"/> become. Output k lies at input k * Down / Up.
    /// </summary>
    public long OutputSamples(long inputSamples) => (inputSamples * Up + Down - 1) / Down;
}
