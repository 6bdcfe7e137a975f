namespace AdhdEeg.Signal.Filters;

/// <summary>A second-order section, (B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).</summary>
public readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>The section that changes nothing.</summary>
    public static Biquad Identity => new(1, 0, 0, 0, 0);

    /// <summary>Its gain for a constant.</summary>
    public double DcGain => (B0 + B1 + B2) / (1 + A1 + A2);

    /// <summary>The magnitude of its slower pole: what is left of a transient after one sample.</summary>
    public double PoleRadius
    {
        get
        {
            var discriminant = A1 * A1 - 4 * A2;
            return discriminant < 0 ? Math.Sqrt(A2) : (Math.Abs(A1) + Math.Sqrt(discriminant)) / 2;
        }
    }
}
