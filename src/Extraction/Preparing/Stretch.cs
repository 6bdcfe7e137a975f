using AdhdEeg.Recordings;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>A stretch of continuous signal, in seconds of the stored recording.</summary>
internal readonly record struct Stretch(double From, double To)
{
    /// <summary>A time within this share of a sample from one counts as that sample's.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>Its first sample and its length in a channel.</summary>
    public (long First, long Count) SamplesIn(Channel channel)
    {
        var first = (long)Math.Ceiling(From * channel.RateHz - Tolerance);
        var end = Math.Min(channel.Samples, (long)Math.Floor(To * channel.RateHz + Tolerance));
        return (first, Math.Max(0, end - first));
    }
}
