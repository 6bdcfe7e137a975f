using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;
using static System.FormattableString;

namespace AdhdEeg.Studies.Resolution;

/// <summary>What is decided once for a cohort, and which recordings can follow it.</summary>
public sealed record CohortResolution(
    Preparation Preparation,
    IReadOnlyList<SurveyedRecording> Kept,
    IReadOnlyList<Exclusion> Excluded,
    IReadOnlyList<string> Warnings
)
{
    /// <param name="surveyed">The recordings that could be read.</param>
    /// <param name="settings">How to prepare them.</param>
    /// <param name="earlier">Values that were decided before and still bind, as in a rebuild or a test cohort.</param>
    public static CohortResolution Of(
        IReadOnlyList<SurveyedRecording> surveyed,
        PrepareSettings settings,
        Preparation? earlier = null
    )
    {
        var kept = surveyed.DistinctBy(recording => (recording.Recording.Subject, recording.Hash)).ToList();
        var excluded = new List<Exclusion>();
        var warnings = new List<string>();
        if (kept.Count < surveyed.Count)
            warnings.Add(CohortWarnings.Repeated(surveyed.Except(kept)));

        var matchingWarnings = MatchLabels(kept, earlier?.Electrodes ?? Suitability.NamedElectrodes(settings));
        if (settings.Electrodes.Count == 0)
            warnings.AddRange(matchingWarnings);

        // Recordings that cannot be used at all go first, so that they have no part in the decision.
        excluded.AddRange(Exclude(kept, survey => Suitability.Problem(survey, settings, earlier)));
        var preparation = earlier ?? PreparationChoice.Decide(kept.ConvertAll(recording => recording.Survey), settings);
        excluded.AddRange(Exclude(kept, survey => Suitability.Problem(survey, settings, preparation)));

        if (earlier is not null)
        {
            excluded.AddRange(Exclude(kept, survey => RateConflict(survey, settings, earlier)));
            if (CohortWarnings.MainsConflict(kept, settings, earlier) is { } conflict)
                warnings.Add(conflict);
        }

        warnings.AddRange(CohortWarnings.Find(kept, preparation, settings));
        return new CohortResolution(preparation, kept, excluded, warnings);
    }

    /// <summary>Applies <see cref="LabelMatching"/> in place, and returns warnings of what it changed.</summary>
    private static List<string> MatchLabels(List<SurveyedRecording> kept, IReadOnlyList<string> electrodes)
    {
        var changed = new List<SurveyedRecording>();
        var offTheScalp = new SortedSet<string>(StringComparer.Ordinal);
        for (var index = 0; index < kept.Count; index++)
        {
            var survey = kept[index].Survey;
            var matched = LabelMatching.Apply(survey, electrodes);
            if (ReferenceEquals(matched, survey))
                continue;

            offTheScalp.UnionWith(ScalpLabels(matched).Except(ScalpLabels(survey)));
            kept[index] = kept[index] with { Survey = matched };
            changed.Add(kept[index]);
        }

        var warnings = new List<string>();
        if (changed.Count > 0)
            warnings.Add(CohortWarnings.MatchedByLabel(changed));
        if (offTheScalp.Count > 0)
            warnings.Add(CohortWarnings.NoLongerEeg(offTheScalp));
        return warnings;
    }

    private static IEnumerable<string> ScalpLabels(RecordingSurvey survey) =>
        Suitability.Scalp(survey).Select(channel => channel.Channel.Label);

    /// <summary>Removes the recordings that have a problem from <paramref name="kept"/>, and says why.</summary>
    private static List<Exclusion> Exclude(List<SurveyedRecording> kept, Func<RecordingSurvey, string?> problem)
    {
        var exclusions = new List<Exclusion>();
        var candidates = kept.ToList();
        kept.Clear();
        foreach (var candidate in candidates)
        {
            var recording = candidate.Recording;
            if (problem(candidate.Survey) is { } reason)
                exclusions.Add(
                    new Exclusion(recording.Path, reason)
                    {
                        Subject = recording.Subject,
                        Diagnosis = recording.Diagnosis,
                    }
                );
            else
                kept.Add(candidate);
        }

        return exclusions;
    }

    private static string? RateConflict(RecordingSurvey survey, PrepareSettings settings, Preparation earlier)
    {
        if (settings.Rate != "auto")
            return null;
        var rateHz = PreparationChoice.LowestRateHz(survey, earlier.Electrodes);
        return rateHz < earlier.RateHz
            ? Invariant($"its sample rate of {rateHz:G6} Hz conflicts with the {earlier.RateHz:G6} Hz decided before. ")
                + "Build with --resolve to decide again, or set prepare.rate."
            : null;
    }
}
