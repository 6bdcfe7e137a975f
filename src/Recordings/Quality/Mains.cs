namespace AdhdEeg.Recordings.Quality;

/// <summary>Decides which mains frequency a cohort was recorded under.</summary>
public static class Mains
{
    /// <summary>A recording hums if the line stands this far above the power beside it.</summary>
    public const double HumDb = 6;

    /// <summary>
    /// Hum in a few recordings is enough, for it may be in one class only, and would then give that class away.
    /// </summary>
    private const double MinShare = 0.05;

    /// <summary>50 or 60, whichever more recordings hum at, or null where hardly any does.</summary>
    public static double? Detect(IEnumerable<RecordingSurvey> surveys)
    {
        var all = surveys.ToList();
        var at50 = all.Count(survey => survey.Hum50Db >= Math.Max(HumDb, survey.Hum60Db ?? 0));
        var at60 = all.Count(survey => survey.Hum60Db >= Math.Max(HumDb, survey.Hum50Db ?? 0));
        if (Math.Max(at50, at60) < Math.Max(1, MinShare * all.Count))
            return null;
        return at50 >= at60 ? 50 : 60;
    }
}
