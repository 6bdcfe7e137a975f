using System.Globalization;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;
using static System.FormattableString;

namespace AdhdEeg.Studies.Resolution;

/// <summary>What a user should know about a cohort's recordings, though none is left out for it.</summary>
internal static class CohortWarnings
{
    /// <summary>Units lie a thousandfold apart, and children's amplitudes about tenfold.</summary>
    private const double UnitStep = 100;

    public static string Repeated(IEnumerable<SurveyedRecording> repeats) =>
        $"These files repeat another file of the same subject, and are used once: {SomePaths(repeats)}.";

    public static string? MainsConflict(List<SurveyedRecording> kept, PrepareSettings settings, Preparation earlier)
    {
        if (settings.Mains != "auto")
            return null;
        var humsHz = PreparationChoice.HumsHz(kept.ConvertAll(recording => recording.Survey));
        if (humsHz.Except(earlier.NotchesHz()).ToList() is not [var humHz, ..])
            return null;

        var notch = earlier.MainsHz?.ToString(CultureInfo.InvariantCulture) ?? "off";
        return Invariant($"The recordings now hum at {humHz} Hz, which conflicts with the notch decided before ")
            + $"({notch}). Build with --resolve to decide again.";
    }

    public static string MatchedByLabel(IEnumerable<SurveyedRecording> recordings) =>
        $"Channels are matched by their labels, as they were decided before, in {SomePaths(recordings)}. "
        + "These files are now read with other names or kinds of channel. Build with --resolve to use those.";

    public static string NoLongerEeg(IEnumerable<string> labels) =>
        $"These channels are used as decided before, but they are not scalp EEG: {string.Join(' ', labels)}. "
        + "Build with --resolve to leave them out.";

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
            TwoMains(kept, preparation),
            MissingUnits(kept),
            MixedUnits(kept),
            MarkedBad(kept, preparation, settings),
            .. CopiesOfEachOther(kept),
            .. RecordingWarnings.Gather(kept.Select(each => (each.Recording.Path, each.Survey.Warnings))),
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
            .CountBy(channel => channel.Channel.Name);
        var lackedBySome = recorded.Where(name => name.Value < kept.Count).Select(name => name.Key);
        var dropped = lackedBySome.Except(preparation.Electrodes).Order(Montage.Order).ToList();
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

    private static string? TwoMains(List<SurveyedRecording> kept, Preparation preparation)
    {
        var counts = kept.CountBy(recording => Mains.Detect([recording.Survey]) ?? 0).ToDictionary();
        if (
            preparation.SecondMainsHz is null
            || !counts.TryGetValue(50, out var at50)
            || !counts.TryGetValue(60, out var at60)
        )
            return null;

        return $"The recordings hum at 50 Hz ({at50} of them) and at 60 Hz ({at60}), so both are notched for everyone.";
    }

    /// <summary>Looks for the widest step between the amplitudes in order, and names the recordings below it.</summary>
    private static string? MixedUnits(List<SurveyedRecording> kept)
    {
        var ascending = kept.Where(each => each.Survey.Amplitude > 0).OrderBy(each => each.Survey.Amplitude).ToList();
        var steps = ascending
            .Zip(ascending.Skip(1), (lower, higher) => higher.Survey.Amplitude / lower.Survey.Amplitude)
            .ToList();
        if (steps.Count == 0 || steps.Max() < UnitStep)
            return null;

        var below = steps.IndexOf(steps.Max()) + 1;
        var (smaller, larger) = (ascending[..below], ascending[below..]);
        var factor = larger[larger.Count / 2].Survey.Amplitude / smaller[smaller.Count / 2].Survey.Amplitude;
        var roundFactor = Prose.Number(Math.Pow(10, Math.Round(Math.Log10(factor))));
        var (few, relation) = smaller.Count <= larger.Count ? (smaller, "smaller") : (larger, "larger");
        return $"The amplitude of these recordings is about {roundFactor} times {relation} than that of the others, "
            + $"as between volts, millivolts and microvolts: {SomePaths(few)}. Save all in one unit, or set "
            + "prepare.normalise.";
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
        if (marked.Count == 0 || settings.Interpolates)
            return null;
        return $"Channels that the study marked as bad are used as they are, in {SomePaths(marked)}. "
            + "Set prepare.interpolate to replace them.";
    }

    private static IEnumerable<string> CopiesOfEachOther(List<SurveyedRecording> kept)
    {
        foreach (var group in Copies.Find(kept.ConvertAll(recording => recording.Survey)))
            yield return $"These recordings are copies of each other: {SomePaths(group.Select(index => kept[index]))}.";
    }

    private static string SomePaths(IEnumerable<SurveyedRecording> recordings) =>
        RecordingWarnings.SomePaths(recordings.Select(recording => recording.Recording.Path));
}
