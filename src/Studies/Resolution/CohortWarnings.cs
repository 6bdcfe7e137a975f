using System.Globalization;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;
using static System.FormattableString;

namespace AdhdEeg.Studies.Resolution;

/// <summary>What a user should know about a cohort's recordings, though none is left out for it.</summary>
internal static class CohortWarnings
{
    private const int MostPathsNamed = 4;

    public static string Repeated(IEnumerable<SurveyedRecording> repeats) =>
        $"These files repeat another file of the same subject, and are used once: {SomePaths(repeats)}.";

    public static string? MainsConflict(List<SurveyedRecording> kept, PrepareSettings settings, Preparation earlier)
    {
        if (settings.Mains != "auto")
            return null;
        var humHz = Mains.Detect(kept.Select(recording => recording.Survey));
        if (humHz is null || humHz == earlier.MainsHz)
            return null;

        var notch = earlier.MainsHz?.ToString(CultureInfo.InvariantCulture) ?? "off";
        return Invariant($"The recordings now hum at {humHz} Hz, which conflicts with the notch decided before ")
            + $"({notch}). Build with --resolve to decide again.";
    }

    /// <summary>The warnings on the recordings that are kept.</summary>
    public static IEnumerable<string> Find(
        List<SurveyedRecording> kept,
        Preparation preparation,
        PrepareSettings settings
    )
    {
        string?[] warnings =
        [
            DroppedElectrodes(kept, preparation, settings),
            NoStandardNames(kept, preparation),
            MissingUnits(kept),
            MarkedBad(kept, preparation, settings),
            .. CopiesOfEachOther(kept),
            .. FromSurveys(kept),
        ];
        return warnings.OfType<string>();
    }

    private static string? DroppedElectrodes(
        List<SurveyedRecording> kept,
        Preparation preparation,
        PrepareSettings settings
    )
    {
        var recorded = kept.SelectMany(recording => Suitability.Scalp(recording.Survey))
            .Select(channel => channel.Channel.Name);
        var dropped = recorded.Except(preparation.Electrodes).Order(Montage.Order).ToList();
        if (dropped.Count == 0 || settings.Electrodes.Count > 0)
            return null;
        return $"Not every recording has {string.Join(' ', dropped)}, "
            + $"so the {preparation.Electrodes.Count} electrodes in common are used.";
    }

    private static string? NoStandardNames(List<SurveyedRecording> kept, Preparation preparation)
    {
        if (kept.Count == 0 || preparation.Electrodes.Any(name => Montage.Position(name) is not null))
            return null;
        return "No channel has a 10-20 name, so channels are matched by their labels and regions cannot be used. "
            + "Name them with cohort.channels.";
    }

    private static string? MissingUnits(List<SurveyedRecording> kept)
    {
        var unitless = kept.FindAll(recording =>
            Suitability.Scalp(recording.Survey).Any(channel => !channel.Channel.InMicrovolts)
        );
        if (unitless.Count == 0 || unitless.Count == kept.Count)
            return null;
        return "These recordings name no unit, and are taken to be in microvolts like the others: "
            + $"{SomePaths(unitless)}.";
    }

    private static string? MarkedBad(List<SurveyedRecording> kept, Preparation preparation, PrepareSettings settings)
    {
        bool IsUsedThoughBad(ChannelSurvey channel) =>
            channel.Channel.MarkedBad && preparation.Electrodes.Contains(channel.Channel.Name);
        var marked = kept.FindAll(recording => recording.Survey.Channels.Any(IsUsedThoughBad));
        if (marked.Count == 0 || settings.Interpolate)
            return null;
        return $"Channels that the study marked as bad are used as they are, in {SomePaths(marked)}. "
            + "Set prepare.interpolate to replace them.";
    }

    private static IEnumerable<string> CopiesOfEachOther(List<SurveyedRecording> kept)
    {
        foreach (var group in Copies.Find(kept.ConvertAll(recording => recording.Survey)))
            yield return $"These recordings are copies of each other: {SomePaths(group.Select(index => kept[index]))}.";
    }

    /// <summary>Each warning of the surveys once, with the recordings that have it.</summary>
    private static IEnumerable<string> FromSurveys(List<SurveyedRecording> kept)
    {
        var recordingsByWarning = kept.SelectMany(recording =>
                recording.Survey.Warnings.Select(warning => (warning, recording))
            )
            .GroupBy(pair => pair.warning, pair => pair.recording);
        return recordingsByWarning.Select(recordings => $"{SomePaths(recordings)}: {recordings.Key}");
    }

    private static string SomePaths(IEnumerable<SurveyedRecording> recordings)
    {
        var paths = recordings.Select(recording => recording.Recording.Path).ToList();
        var more = paths.Count > MostPathsNamed ? $" and {paths.Count - MostPathsNamed} more" : "";
        return string.Join(", ", paths.Take(MostPathsNamed)) + more;
    }
}
