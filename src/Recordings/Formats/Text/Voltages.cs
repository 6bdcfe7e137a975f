namespace AdhdEeg.Recordings.Formats;

/// <summary>The units that files give their samples in.</summary>
internal static class Voltages
{
    /// <summary>How many microvolts one of <paramref name="unit"/> is, or null if it is not a voltage.</summary>
    public static double? Microvolts(string unit) =>
        unit.Trim(' ', '\0').ToLowerInvariant() switch
        {
            // The last two are the micro sign read in the wrong code page.
            "uv" or "µv" or "μv" or "microv" or "microvolt" or "microvolts" or "âµv" or "ƒêv" => 1,
            "nv" => 1e-3,
            "mv" or "millivolt" or "millivolts" => 1e3,
            "v" or "volt" or "volts" => 1e6,
            _ => null,
        };
}
