using System.Globalization;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;
using static System.FormattableString;

namespace AdhdEeg.Studies.Resolution;

/// <summary>A recording of a cohort, with the hash of its files and what a pass over it showed.</summary>
public sealed record SurveyedRecording(CohortRecording Recording, string Hash, RecordingSurvey Survey);

/// <summary>What is decided once for a cohort, and which recordings can follow it.</summary>
public sealed record CohortResolution(
    Preparation Preparation,
    IReadOnlyList<SurveyedRecording> Kept,
    IReadOnlyList<Exclusion> Excluded,
    IReadOnlyList<string> Warnings
)
{
    private const double HighestAutomaticRateHz = 256;

    /// <param name="surveyed">The recordings that could be read.</param>
    /// <param name="settings">How to prepare them.</param>
    /// <param name="earlier">Values that were decided before and still bind, as in a rebuild or for a test cohort.</param>
    public static CohortResolution Of(
        IReadOnlyList<SurveyedRecording> surveyed,
        PrepareSettings settings,
        Preparation? earlier = null
    )
    {
        var (excluded, warnings) = (new List<Exclusion>(), new List<string>());
        var kept = surveyed.DistinctBy(each => (each.Recording.Subject, each.Hash)).ToList();
        if (kept.Count < surveyed.Count)
            warnings.Add(
                $"These files repeat another file of the same subject, and are used once: {Some(surveyed.Except(kept))}."
            );
        void Exclude(Func<RecordingSurvey, string?> problem) =>
            kept.RemoveAll(each =>
            {
                if (problem(each.Survey) is not { } reason)
                    return false;
                excluded.Add(
                    new Exclusion(each.Recording.Path, reason)
                    {
                        Subject = each.Recording.Subject,
                        Diagnosis = each.Recording.Diagnosis,
                    }
                );
                return true;
            });

        Exclude(survey => Suitability.Problem(survey, settings, earlier));
        var preparation = earlier ?? Decide([.. kept.Select(each => each.Survey)], settings);
        Exclude(survey => Suitability.Problem(survey, settings, preparation));
        if (earlier is not null)
            Exclude(survey => Conflict(survey, settings, earlier));
        if (
            earlier is not null
            && settings.Mains == "auto"
            && Mains.Detect(kept.Select(each => each.Survey)) is { } mains
            && mains != earlier.MainsHz
        )
            warnings.Add(
                Invariant(
                    $"The recordings now hum at {mains} Hz, which conflicts with the notch decided before ({earlier.MainsHz?.ToString(CultureInfo.InvariantCulture) ?? "off"}). Build with --resolve to decide again."
                )
            );

        warnings.AddRange(Observations(kept, preparation, settings));
        return new CohortResolution(preparation, kept, excluded, warnings);
    }

    private static string? Conflict(RecordingSurvey survey, PrepareSettings settings, Preparation earlier) =>
        settings.Rate == "auto" && RateOf(survey, earlier.Electrodes) < earlier.RateHz
            ? Invariant(
                $"its sample rate of {RateOf(survey, earlier.Electrodes):G6} Hz conflicts with the {earlier.RateHz:G6} Hz decided before. Build with --resolve to decide again, or set prepare.rate."
            )
            : null;

    private static Preparation Decide(List<RecordingSurvey> surveys, PrepareSettings settings)
    {
        var electrodes =
            settings.Electrodes.Count > 0
                ? Suitability.Named(settings)
                : CommonElectrodes(surveys, settings.Interpolate);
        var lowestHz = surveys
            .Where(survey => Suitability.Problem(survey, settings, new Preparation(null, null, electrodes)) is null)
            .Select(survey => RateOf(survey, electrodes))
            .DefaultIfEmpty(HighestAutomaticRateHz)
            .Min();
        return new Preparation(
            settings.Rate switch
            {
                "native" => null,
                "auto" => 2 * settings.HighHz < HighestAutomaticRateHz
                    ? Math.Min(lowestHz, HighestAutomaticRateHz)
                    : lowestHz,
                var number => double.Parse(number, CultureInfo.InvariantCulture),
            },
            settings.Mains switch
            {
                "off" => null,
                "auto" => Mains.Detect(surveys),
                var number => double.Parse(number, CultureInfo.InvariantCulture),
            },
            electrodes
        );
    }

    /// <summary>A recording with under half of the usual electrodes has no say, or one stray file would empty the set.</summary>
    private static List<string> CommonElectrodes(List<RecordingSurvey> surveys, bool interpolate)
    {
        var sets = surveys.ConvertAll(survey =>
            Suitability.Scalp(survey).Select(channel => channel.Channel.Name).ToHashSet()
        );
        var usual = sets.SelectMany(set => set)
            .CountBy(name => name)
            .Where(name => 2 * name.Value > sets.Count)
            .Select(name => name.Key)
            .ToList();
        var voting = sets.FindAll(set => 2 * usual.Count(set.Contains) >= usual.Count);
        var common = usual
            .Where(name =>
                (interpolate && Montage.Position(name) is not null) || voting.TrueForAll(set => set.Contains(name))
            )
            .ToList();
        return
        [
            .. (
                common.Count > 0 ? common
                : usual.Count > 0 ? usual
                : [.. sets.FirstOrDefault() ?? []]
            ).Order(Montage.Order),
        ];
    }

    private static double RateOf(RecordingSurvey survey, IReadOnlyList<string> electrodes) =>
        Suitability
            .Scalp(survey)
            .Where(channel => electrodes.Contains(channel.Channel.Name))
            .Min(channel => channel.Channel.RateHz);

    private static IEnumerable<string> Observations(
        List<SurveyedRecording> kept,
        Preparation preparation,
        PrepareSettings settings
    )
    {
        var dropped = kept.SelectMany(each => Suitability.Scalp(each.Survey))
            .Select(channel => channel.Channel.Name)
            .Except(preparation.Electrodes)
            .Order(Montage.Order)
            .ToList();
        if (dropped.Count > 0 && settings.Electrodes.Count == 0)
            yield return $"Not every recording has {string.Join(' ', dropped)}, so the {preparation.Electrodes.Count} electrodes in common are used.";
        if (kept.Count > 0 && preparation.Electrodes.All(name => Montage.Position(name) is null))
            yield return "No channel has a 10-20 name, so channels are matched by their labels and regions cannot be used. Name them with cohort.channels.";
        if (
            kept.FindAll(each => Suitability.Scalp(each.Survey).Any(channel => !channel.Channel.InMicrovolts))
                is [_, ..] bare
            && bare.Count < kept.Count
        )
            yield return $"These recordings name no unit, and are taken to be in microvolts like the others: {Some(bare)}.";
        if (
            !settings.Interpolate
            && kept.FindAll(each =>
                each.Survey.Channels.Any(channel =>
                    channel.Channel.MarkedBad && preparation.Electrodes.Contains(channel.Channel.Name)
                )
            )
                is [_, ..] marked
        )
            yield return $"Channels that the study marked as bad are used as they are, in {Some(marked)}. Set prepare.interpolate to replace them.";
        foreach (var group in Copies.Find([.. kept.Select(each => each.Survey)]))
            yield return $"These recordings are copies of each other: {Some(group.Select(index => kept[index]))}.";
        foreach (
            var same in kept.SelectMany(each =>
                    each.Survey.Warnings.Select(warning => (Warning: warning, Recording: each))
                )
                .GroupBy(pair => pair.Warning, pair => pair.Recording)
        )
            yield return $"{Some(same)}: {same.Key}";
    }

    private static string Some(IEnumerable<SurveyedRecording> recordings)
    {
        var paths = recordings.Select(each => each.Recording.Path).ToList();
        return string.Join(", ", paths.Take(4)) + (paths.Count > 4 ? $" and {paths.Count - 4} more" : "");
    }
}
