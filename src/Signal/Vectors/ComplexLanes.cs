using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdhdEeg.Signal.Vectors;

/// <summary>Eight complex numbers, stored as a vector of real parts and then a vector of imaginary parts.</summary>
internal readonly struct ComplexLanes
{
    public const int Floats = 2 * Lanes.Width;

    public readonly Vector256<float> Re;
    public readonly Vector256<float> Im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes(Vector256<float> re, Vector256<float> im)
    {
        Re = re;
        Im = im;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, float scale) => new(a.Re * scale, a.Im * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Load(Lanes from, nint index) => new(from[index], from[index + Lanes.Width]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Lanes to, nint index)
    {
        to[index] = Re;
        to[index + Lanes.Width] = Im;
    }

    /// <summary>This plus i times <paramref name="other"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes PlusI(ComplexLanes other) => new(Re - other.Im, Im + other.Re);

    /// <summary>This minus i times <paramref name="other"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes MinusI(ComplexLanes other) => new(Re + other.Im, Im - other.Re);

    /// <summary>This plus <paramref name="scale"/> times <paramref name="other"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Plus(float scale, ComplexLanes other) =>
        new(Lanes.MulAdd(Vector256.Create(scale), other.Re, Re), Lanes.MulAdd(Vector256.Create(scale), other.Im, Im));

    /// <summary>Every lane times the complex number whose parts are at <paramref name="index"/> and after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Times(Lanes factors, nint index)
    {
        Vector256<float> re = Vector256.Create(factors.At(index));
        Vector256<float> im = Vector256.Create(factors.At(index + 1));
        return new(Lanes.MulAdd(-Im, im, Re * re), Lanes.MulAdd(Im, re, Re * im));
    }
}
