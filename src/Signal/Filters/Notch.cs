namespace AdhdEeg.Signal.Filters;

/// <summary>The second-order notch of <c>scipy.signal.iirnotch</c>.</summary>
public static class Notch
{
    /// <summary>
    /// A notch at <paramref name="frequencyHz"/> whose 3 dB width is that frequency over <paramref name="quality"/>.
    /// </summary>
    public static Biquad[] Design(double frequencyHz, double quality, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frequencyHz);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(quality);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frequencyHz, rateHz / 2);
        var angle = 2 * Math.PI * frequencyHz / rateHz;
        var gain = 1 / (1 + Math.Tan(angle / quality / 2));
        var middle = -2 * gain * Math.Cos(angle);
        return [new Biquad(gain, middle, gain, middle, 2 * gain - 1)];
    }
}
