using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>
/// The notched signal before any cleaning, in which batches are looked for. A new reference or a few electrodes could
/// hide them from the search, and still leave enough for a model to score by.
/// </summary>
public static class UncleanedSignal
{
    /// <summary>Whether a study's prepared segments are that signal already.</summary>
    public static bool IsPreparedBy(PrepareSettings prepare) =>
        prepare.Electrodes.Count == 0 && WithoutCleaning(prepare) == prepare;

    /// <summary>
    /// The settings that give that signal of one recording. Where the study picks some electrodes, they have all of
    /// the recording's own.
    /// </summary>
    public static StepSettings For(RecordingSurvey survey, StepSettings settings)
    {
        var uncleaned = settings with { Prepare = WithoutCleaning(settings.Prepare) };
        if (settings.Prepare.Electrodes.Count > 0)
        {
            var own = Suitability.Scalp(survey).Select(channel => channel.Channel.Name).Distinct();
            var cohort = settings.Cohort with { Electrodes = [.. own.Order(Montage.Order)] };
            if (Suitability.Problem(survey, uncleaned.Prepare, cohort) is null)
                return uncleaned with { Cohort = cohort };
        }

        // An electrode that the recording lacks must still be interpolated.
        if (Suitability.Problem(survey, uncleaned.Prepare, uncleaned.Cohort) is null)
            return uncleaned;
        return uncleaned with { Prepare = uncleaned.Prepare with { Interpolate = settings.Prepare.Interpolates } };
    }

    private static PrepareSettings WithoutCleaning(PrepareSettings prepare)
    {
        var edgesHz = new CovarianceSettings().BandEdgesHz;
        var passesEveryBand = prepare.LowHz <= edgesHz[0] && prepare.HighHz >= edgesHz[^1];
        return prepare with
        {
            BandPass = prepare.BandPass && passesEveryBand,
            MaxSegments = null,
            Clean = PrepareSettings.NoCleaning,
            BadChannels = WithoutTrue(prepare.BadChannels),
            Ica = WithoutTrue(prepare.Ica),
            AutoReject = WithoutTrue(prepare.AutoReject),
            RegressEog = false,
            Interpolate = false,
            Reference = ReferenceStep.Recorded,
            RejectMicrovolts = null,
            SameSeconds = null,
            Normalise = NormaliseStep.Off,
        };
    }

    /// <summary>A switch that is off or unset stays as it is, so that a study without cleaning is unchanged.</summary>
    private static bool? WithoutTrue(bool? setting) => setting == true ? false : setting;
}
