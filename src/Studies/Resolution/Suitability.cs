using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;
using static System.FormattableString;

namespace AdhdEeg.Studies.Resolution;

/// <summary>Whether a recording can be prepared at all, as far as its survey shows.</summary>
public static class Suitability
{
    /// <summary>The recording's scalp channels.</summary>
    public static IEnumerable<ChannelSurvey> Scalp(RecordingSurvey survey) =>
        survey.Channels.Where(channel => channel.Channel.Kind == ChannelKind.Eeg);

    /// <summary>The cause that rules the recording out, and what to do. Null if there is none.</summary>
    /// <param name="survey">The recording's survey.</param>
    /// <param name="settings">How it would be prepared.</param>
    /// <param name="preparation">The cohort's values, once they are decided.</param>
    public static string? Problem(RecordingSurvey survey, PrepareSettings settings, Preparation? preparation = null)
    {
        var wanted = preparation?.Electrodes ?? (settings.Electrodes.Count > 0 ? Named(settings) : null);
        var used = Scalp(survey).Where(channel => wanted?.Contains(channel.Channel.Name) != false).ToList();
        var needed = Math.Max(settings.SegmentSeconds, settings.SameSeconds ?? 0);
        if (!Scalp(survey).Any())
            return "it has no scalp EEG channel. Check its channels' labels with adhdeeg inspect.";
        if (survey.Seconds < needed - 1e-9)
            return Invariant(
                $"it is too short: {survey.Seconds:0.##} s, and {needed:0.##} s are needed. Remove it from the cohort."
            );
        if (
            wanted?.Except(used.Select(channel => channel.Channel.Name)).ToList() is [_, ..] missing
            && (!settings.Interpolate || used.Count == 0)
        )
            return $"it lacks the electrodes {string.Join(' ', missing)}. Leave them out of prepare.electrodes, or set prepare.interpolate.";
        if (
            used.Find(channel => channel.NonFinite > 0 && !(channel.Channel.MarkedBad && settings.Interpolate)) is
            { } broken
        )
            return $"channel {broken.Channel.Label} has {broken.NonFinite} NaN or infinite samples. Export it again without them.";
        if (used.TrueForAll(channel => channel.Flat))
            return "all its scalp channels are flat. Check the recording.";

        var rateHz = used.Min(channel => channel.Channel.RateHz);
        if (rateHz <= 2 * settings.HighHz)
            return Invariant(
                $"its sample rate of {rateHz:G6} Hz is too low for a band up to {settings.HighHz} Hz. Use a faster recording, or lower prepare.high_hz."
            );
        return null;
    }

    /// <summary>The electrodes of <c>prepare.electrodes</c>, by their 10-20 names and in the montage's order.</summary>
    internal static List<string> Named(PrepareSettings settings) =>
        [
            .. settings
                .Electrodes.Select(label => ElectrodeNames.Resolve(label) ?? label)
                .Distinct()
                .Order(Montage.Order),
        ];
}
