namespace AdhdEeg.Signal.Decompositions;

/// <summary>When sifting a mode stops.</summary>
/// <param name="Tolerance">Stop once the energy just removed is under this share of the energy left.</param>
/// <param name="MaxSifts">Stop after this many sifts in any case.</param>
public sealed record SiftOptions(double Tolerance = 0.1, int MaxSifts = 100);
