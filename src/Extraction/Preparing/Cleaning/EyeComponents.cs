using System.Numerics;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>
/// Tells blinks and eye movements. They are slow, and they either follow an EOG channel or have the map that the eyes'
/// place gives.
/// </summary>
internal static class EyeComponents
{
    /// <summary>Fewer electrodes with a position give no map at all.</summary>
    public const int FewestElectrodesForAMap = 4;

    /// <summary>With fewer, any difference between left and right would look like a glance.</summary>
    public const int FewestElectrodesForAFineMap = 8;

    private const int SlowUpToHz = 5;
    private const double LeastSlowShare = 0.3;
    private const double LeastEogCorrelation = 0.6;
    private const double LeastBlinkMatch = 0.8;

    /// <summary>The range of an eye's map, as a share of its largest weight.</summary>
    private const double LeastMapRange = 0.5;

    // Blinks are rare and large, or at least all go one way. Slow brain activity at the front is neither.
    private const double LeastBlinkKurtosis = 5;
    private const double LeastBlinkSkewness = 0.5;

    // A component as spiky as this is hardly the brain's, so its map may be rougher. One loose Fp1 matches by 0.6.
    private const double ArtefactKurtosis = 10;
    private const double LeastArtefactMatch = 0.7;

    /// <summary>Glances need not be rare, so their map and their slowness must be clearer.</summary>
    private const double LeastGlanceMatch = 0.9;

    private const double LeastGlanceSlowShare = 0.5;

    /// <summary>A map of few electrodes matches a blink's by chance, so it must match better.</summary>
    private const double LeastCoarseBlinkMatch = 0.9;

    /// <summary>An eye's field falls by a factor of e over this angle, in radians.</summary>
    private const double FallOff = 0.55;

    /// <summary>An electrode sees blinks if they are this large there. At Fp1 they are 0.87, and at F3 0.3.</summary>
    private const double LeastBlinkField = 0.25;

    // Where blinks and glances are largest, on the right. Both lie 15 degrees below the equator.
    private static readonly Vector3 AboveEye = Place(degreesRightOfNose: 22);
    private static readonly Vector3 BesideEye = Place(degreesRightOfNose: 48);

    /// <summary>Whether a map on these electrodes can show the eyes.</summary>
    public static bool CanBeMapped(IReadOnlyList<Vector3> electrodes) =>
        electrodes.Count >= FewestElectrodesForAMap && electrodes.Any(each => BlinkField(each) >= LeastBlinkField);

    public static bool Matches(Component component, IReadOnlyList<float[]> eog)
    {
        var slowShare = component.Power(0, SlowUpToHz);
        if (slowShare < LeastSlowShare)
            return false;
        if (component.CorrelationWith(eog) >= LeastEogCorrelation)
            return true;
        if (!CanBeMapped([.. component.Map.Select(each => each.Position)]) || IsAlikeEverywhere(component))
            return false;

        return IsBlinks(component) || IsGlances(component, slowShare);
    }

    /// <summary>A correlation ignores scale, so the faintest slope on such a map could pass for the eyes'.</summary>
    private static bool IsAlikeEverywhere(Component component)
    {
        var weights = component.Map.Select(each => each.Weight).ToList();
        return weights.Max() - weights.Min() < LeastMapRange * weights.Max(Math.Abs);
    }

    private static bool IsBlinks(Component component)
    {
        var match = component.MatchWith(BlinkField);
        var kurtosis = component.Moment(4);
        var hasEvents = kurtosis >= LeastBlinkKurtosis || Math.Abs(component.Moment(3)) >= LeastBlinkSkewness;
        if (!hasEvents)
            return false;
        if (!HasFineMap(component))
            return match >= LeastCoarseBlinkMatch;
        return match >= (kurtosis >= ArtefactKurtosis ? LeastArtefactMatch : LeastBlinkMatch);
    }

    private static bool IsGlances(Component component, double slowShare) =>
        HasFineMap(component)
        && slowShare >= LeastGlanceSlowShare
        && component.MatchWith(GlanceField) >= LeastGlanceMatch;

    private static bool HasFineMap(Component component) => component.Map.Count >= FewestElectrodesForAFineMap;

    private static double BlinkField(Vector3 electrode) =>
        Field(AboveEye, electrode) + Field(AboveEye, Mirror(electrode));

    private static double GlanceField(Vector3 electrode) =>
        Field(BesideEye, electrode) - Field(BesideEye, Mirror(electrode));

    private static double Field(Vector3 source, Vector3 electrode) =>
        Math.Exp(-Math.Acos(Math.Clamp(Vector3.Dot(source, electrode), -1, 1)) / FallOff);

    private static Vector3 Mirror(Vector3 point) => point with { X = -point.X };

    private static Vector3 Place(float degreesRightOfNose)
    {
        var (right, forwards) = float.SinCosPi(degreesRightOfNose / 180);
        var (down, outwards) = float.SinCosPi(15f / 180);
        return new Vector3(outwards * right, outwards * forwards, -down);
    }
}
