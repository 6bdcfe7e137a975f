using System.Globalization;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Resolution;

/// <summary>Decides a cohort's one rate, notch and set of electrodes from its surveys.</summary>
internal static class PreparationChoice
{
    private const double HighestAutomaticRateHz = 256;

    public static Preparation Decide(List<RecordingSurvey> surveys, PrepareSettings settings)
    {
        var electrodes =
            settings.Electrodes.Count > 0
                ? Suitability.NamedElectrodes(settings)
                : CommonElectrodes(surveys, settings.Interpolates);
        double? rateHz = settings.Rate switch
        {
            "native" => null,
            "auto" => AutomaticRateHz(surveys, settings, electrodes),
            var number => double.Parse(number, CultureInfo.InvariantCulture),
        };
        double[] notchesHz = settings.Mains switch
        {
            "off" => [],
            "auto" => HumsHz(surveys),
            "both" => [50, 60],
            var number => [double.Parse(number, CultureInfo.InvariantCulture)],
        };
        return new Preparation(rateHz, notchesHz is [var first, ..] ? first : null, electrodes)
        {
            SecondMainsHz = notchesHz is [_, var second] ? second : null,
        };
    }

    /// <summary>The commoner mains frequency, and the other one too if the rest of the cohort hums at it.</summary>
    public static double[] HumsHz(List<RecordingSurvey> surveys)
    {
        if (Mains.Detect(surveys) is not { } commonerHz)
            return [];

        var rest = surveys.Where(survey => Mains.Detect([survey]) != commonerHz);
        return Mains.Detect(rest) is { } otherHz ? [.. new[] { commonerHz, otherHz }.Order()] : [commonerHz];
    }

    /// <summary>The lowest sample rate among a recording's channels for these electrodes.</summary>
    public static double LowestRateHz(RecordingSurvey survey, IReadOnlyList<string> electrodes) =>
        Suitability
            .Scalp(survey)
            .Where(channel => electrodes.Contains(channel.Channel.Name))
            .Min(channel => channel.Channel.RateHz);

    /// <summary>
    /// The lowest rate of the usable recordings. It is capped, unless the band would not fit under the cap.
    /// </summary>
    private static double AutomaticRateHz(
        List<RecordingSurvey> surveys,
        PrepareSettings settings,
        List<string> electrodes
    )
    {
        var electrodesOnly = new Preparation(RateHz: null, MainsHz: null, electrodes);
        var usable = surveys.Where(survey => Suitability.Problem(survey, settings, electrodesOnly) is null);
        var lowestHz = usable
            .Select(survey => LowestRateHz(survey, electrodes))
            .DefaultIfEmpty(HighestAutomaticRateHz)
            .Min();
        var bandFitsUnderCap = 2 * settings.HighHz < HighestAutomaticRateHz;
        return bandFitsUnderCap ? Math.Min(lowestHz, HighestAutomaticRateHz) : lowestHz;
    }

    /// <summary>The usual electrodes, those of over half of the recordings, that all have or can interpolate.</summary>
    private static List<string> CommonElectrodes(List<RecordingSurvey> surveys, bool interpolate)
    {
        var sets = surveys.ConvertAll(survey =>
            Suitability.Scalp(survey).Select(channel => channel.Channel.Name).ToHashSet()
        );
        var counts = sets.SelectMany(set => set).CountBy(name => name);
        var usual = counts.Where(count => 2 * count.Value > sets.Count).Select(count => count.Key).ToList();
        if (usual.Count == 0)
            return [.. (sets.FirstOrDefault() ?? []).Order(Montage.Order)];

        // A recording with under half of the usual electrodes is not counted, or one stray file would empty the set.
        var counted = sets.FindAll(set => 2 * usual.Count(set.Contains) >= usual.Count);
        bool CanInterpolate(string name) => interpolate && Montage.Position(name) is not null;
        var common = usual.FindAll(name => CanInterpolate(name) || counted.TrueForAll(set => set.Contains(name)));
        var chosen = common.Count > 0 ? common : usual;
        return [.. chosen.Order(Montage.Order)];
    }
}
