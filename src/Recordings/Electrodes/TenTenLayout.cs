using System.Numerics;

namespace AdhdEeg.Recordings.Electrodes;

/// <summary>
/// The 10-10 system on a sphere with Cz at the pole and Fpz, T7, Oz and T8 on the equator.
/// A step of 10 % is then 22.5 degrees along a meridian and 18 degrees around the equator.
/// </summary>
internal static class TenTenLayout
{
    private const double Step = 22.5;
    private const double Equator = 90;
    private const double LowRing = Equator + Step;

    private static readonly (string Inner, string Outer)[] Rows =
    [
        ("AF", "AF"),
        ("F", "F"),
        ("FC", "FT"),
        ("C", "T"),
        ("CP", "TP"),
        ("P", "P"),
        ("PO", "PO"),
    ];

    /// <summary>Front to back, and left to right within a row.</summary>
    public static IEnumerable<(string Name, Vector3 Position)> Electrodes() =>
        [
            ("Nz", At(LowRing, 0)),
            ("Fp1", At(Equator, -18)),
            ("Fpz", At(Equator, 0)),
            ("Fp2", At(Equator, 18)),
            .. Enumerable.Range(0, Rows.Length).SelectMany(Row),
            ("O1", At(Equator, -162)),
            ("Oz", At(Equator, 180)),
            ("O2", At(Equator, 162)),
            ("I1", At(LowRing, -162)),
            ("Iz", At(LowRing, 180)),
            ("I2", At(LowRing, 162)),
        ];

    private static IEnumerable<(string, Vector3)> Row(int row)
    {
        var (inner, outer) = Rows[row];
        var azimuth = 36 + (18 * row);
        var middle = At((3 - row) * Step, 0);
        var end = At(Equator, azimuth);
        Vector3[] right = [.. Quarters(middle, end), end, At(LowRing, azimuth)];
        string Name(int place, int side) => $"{(place < 3 ? inner : outer)}{(2 * place) + side}";

        for (var place = 4; place >= 0; place--)
            yield return (Name(place, 1), Mirror(right[place]));
        yield return (inner + "z", middle);
        for (var place = 0; place <= 4; place++)
            yield return (Name(place, 2), right[place]);
    }

    /// <summary>
    /// The three points that cut a half row into equal arcs, on the circle through its middle and both its ends.
    /// </summary>
    private static IEnumerable<Vector3> Quarters(Vector3 middle, Vector3 end)
    {
        var normal = Vector3.Normalize(Vector3.Cross(end - middle, Mirror(end) - middle));
        var centre = normal * Vector3.Dot(normal, middle);
        var up = middle - centre;
        var arc = Math.Acos(Vector3.Dot(up, end - centre) / up.LengthSquared());
        return Enumerable
            .Range(1, 3)
            .Select(quarter =>
                centre
                + (up * (float)Math.Cos(arc * quarter / 4))
                + (Vector3.UnitX * up.Length() * (float)Math.Sin(arc * quarter / 4))
            );
    }

    private static Vector3 Mirror(Vector3 point) => point with { X = -point.X };

    private static Vector3 At(double degreesFromPole, double degreesRightOfNose)
    {
        var polar = double.SinCosPi(degreesFromPole / 180);
        var azimuth = double.SinCosPi(degreesRightOfNose / 180);
        return new Vector3(
            (float)(polar.SinPi * azimuth.SinPi),
            (float)(polar.SinPi * azimuth.CosPi),
            (float)polar.CosPi
        );
    }
}
