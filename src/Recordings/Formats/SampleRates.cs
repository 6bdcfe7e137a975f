using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Decides between the sample rate that a file shows and the one that is given for it.</summary>
internal static class SampleRates
{
    /// <summary>The relative error of a rate that was divided out in single precision.</summary>
    private const double RoundingError = 2e-7;

    /// <summary>Rates that differ by less than this share are the same.</summary>
    private const double Agreement = 1e-3;

    /// <summary>A rate that the file states comes first, then the given one, then one that was inferred.</summary>
    public static double Choose(InputFile file, FileContents contents, double? ownHz, double? givenHz)
    {
        var orTimes = contents.HasTimes ? " Or give the unit of its times in their name, as in time_ms." : "";
        var rate = (contents.RateIsInferred ? givenHz ?? ownHz : ownHz ?? givenHz)
            ?? throw file.Fault($"it does not name its sample rate. Set cohort.sample_rate, in Hz.{orTimes}");
        if (rate is not (>= ReaderLimits.MinRateHz and <= ReaderLimits.MaxRateHz))
            throw file.Fault(
                Invariant($"a sample rate of {rate:G6} Hz is not possible. Correct its header, or cohort.sample_rate.")
            );
        var whole = Math.Round(rate);
        return Math.Abs(rate - whole) <= RoundingError * rate ? whole : rate;
    }

    /// <summary>A rate that was worked out from rounded times, made whole if it nearly is.</summary>
    public static double Tidy(double rateHz)
    {
        var whole = Math.Round(rateHz);
        return Math.Abs(rateHz - whole) < 5e-4 * rateHz ? whole : rateHz;
    }

    /// <summary>What to say where the two rates differ, or null.</summary>
    public static string? Disagreement(FileContents contents, double? givenHz)
    {
        var ownHz = contents.Channels.Max(channel => channel.RateHz);
        if (ownHz is not { } own || givenHz is not { } given || Math.Abs(given - own) <= Agreement * own)
            return null;
        return contents.RateIsInferred
            ? Invariant($"The given sample rate of {given:G6} Hz is used, though the file's times suggest {own:G6} Hz.")
            : Invariant($"The file's own sample rate of {own:G6} Hz is used, not the {given:G6} Hz given for it.");
    }
}
