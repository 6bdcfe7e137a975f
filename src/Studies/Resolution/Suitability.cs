using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;
using static System.FormattableString;

namespace AdhdEeg.Studies.Resolution;

/// <summary>Whether a recording can be prepared at all, as far as its survey shows.</summary>
public static class Suitability
{
    /// <summary>A length is a count over a rate, so it may fall short of a whole number by rounding.</summary>
    private const double RoundingSeconds = 1e-9;

    /// <summary>The recording's scalp channels.</summary>
    public static IEnumerable<ChannelSurvey> Scalp(RecordingSurvey survey) =>
        survey.Channels.Where(channel => channel.Channel.Kind == ChannelKind.Eeg);

    /// <summary>Whether all of a recording's scalp channels state their unit.</summary>
    public static bool IsInMicrovolts(RecordingSurvey survey) =>
        Scalp(survey).All(channel => channel.Channel.InMicrovolts);

    /// <summary>The cause that rules the recording out, and what to do. Null if there is none.</summary>
    /// <param name="survey">The recording's survey.</param>
    /// <param name="settings">How it would be prepared.</param>
    /// <param name="preparation">The cohort's values, once they are decided.</param>
    public static string? Problem(RecordingSurvey survey, PrepareSettings settings, Preparation? preparation = null)
    {
        var scalp = Scalp(survey).ToList();
        if (scalp.Count == 0)
            return "it has no scalp EEG channel. Check its channels' labels with adhdeeg inspect.";

        // Until the electrodes are named or decided, all of the recording's own count.
        var wanted = preparation?.Electrodes ?? (settings.Electrodes.Count > 0 ? NamedElectrodes(settings) : null);
        var used = wanted is null ? scalp : scalp.FindAll(channel => wanted.Contains(channel.Channel.Name));
        return TooShort(survey, settings)
            ?? TrialsTooShort(survey, settings)
            ?? LacksElectrodes(used, wanted ?? [], settings)
            ?? HasUndefinedSamples(used, settings)
            ?? IsFlat(used)
            ?? TooSlow(used, settings);
    }

    /// <summary>The electrodes of <c>prepare.electrodes</c>, by their 10-20 names and in the montage's order.</summary>
    internal static List<string> NamedElectrodes(PrepareSettings settings)
    {
        var names = settings.Electrodes.Select(label => ElectrodeNames.Resolve(label) ?? label);
        return [.. names.Distinct().Order(Montage.Order)];
    }

    private static string? TooShort(RecordingSurvey survey, PrepareSettings settings)
    {
        var needed = Math.Max(settings.SegmentSeconds, settings.SameSeconds ?? 0);
        return survey.Seconds < needed - RoundingSeconds
            ? Invariant($"it is too short: {survey.Seconds:0.##} s, and {needed:0.##} s are needed. ")
                + "Remove it from the cohort."
            : null;
    }

    private static string? TrialsTooShort(RecordingSurvey survey, PrepareSettings settings)
    {
        // Resampling may round a stretch up, so one that falls short by very little is tried.
        const double MarginSeconds = 0.02;
        if (survey.LongestStretchSeconds is not { } longest || longest >= settings.SegmentSeconds - MarginSeconds)
            return null;
        return Invariant($"it is too short between its gaps: {longest:0.##} s at most, and a segment is ")
            + Invariant(
                $"{settings.SegmentSeconds:0.##} s. Lower prepare.segment_seconds, or remove it from the cohort."
            );
    }

    private static string? LacksElectrodes(
        List<ChannelSurvey> used,
        IReadOnlyList<string> wanted,
        PrepareSettings settings
    )
    {
        var missing = wanted.Except(used.Select(channel => channel.Channel.Name)).ToList();
        var canInterpolate = settings.Interpolates && used.Count > 0;
        if (missing.Count == 0 || canInterpolate)
            return null;
        return $"it lacks the electrodes {string.Join(' ', missing)}. "
            + "Leave them out of prepare.electrodes, or set prepare.interpolate.";
    }

    private static string? HasUndefinedSamples(List<ChannelSurvey> used, PrepareSettings settings)
    {
        bool WillBeReplaced(ChannelSurvey channel) => channel.Channel.MarkedBad && settings.Interpolates;
        if (used.Find(channel => channel.NonFinite > 0 && !WillBeReplaced(channel)) is not { } broken)
            return null;
        return $"channel {broken.Channel.Label} has {broken.NonFinite} NaN or infinite samples. "
            + "Export it again without them.";
    }

    private static string? IsFlat(List<ChannelSurvey> used) =>
        used.TrueForAll(channel => channel.Flat) ? "all its scalp channels are flat. Check the recording." : null;

    private static string? TooSlow(List<ChannelSurvey> used, PrepareSettings settings)
    {
        var rateHz = used.Min(channel => channel.Channel.RateHz);
        return rateHz <= 2 * settings.HighHz
            ? Invariant($"its sample rate of {rateHz:G6} Hz is too low for a band up to {settings.HighHz} Hz. ")
                + "Use a faster recording, or lower prepare.high_hz."
            : null;
    }
}
