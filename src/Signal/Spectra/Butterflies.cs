using System.Runtime.CompilerServices;
using AdhdEeg.Signal.Vectors;
using static AdhdEeg.Signal.Vectors.ComplexLanes;

namespace AdhdEeg.Signal.Spectra;

/// <summary>A small Fourier transform in place, of points that lie <c>step</c> floats apart.</summary>
internal interface IButterfly
{
    static abstract int Radix { get; }

    /// <summary>Transforms, then multiplies every output but the first by its twiddle factor.</summary>
    static abstract void Apply<TTwiddle>(Lanes x, nint step, Lanes factors)
        where TTwiddle : struct, ITwiddle;
}

/// <summary>
/// Whether a pass has twiddle factors, as a type so that each case is compiled apart. The last pass has none.
/// </summary>
internal interface ITwiddle
{
    static abstract ComplexLanes Turn(ComplexLanes value, Lanes factors, int output);
}

internal readonly struct Twiddled : ITwiddle
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Turn(ComplexLanes value, Lanes factors, int output) =>
        value.Times(factors, 2 * (output - 1));
}

internal readonly struct Untwiddled : ITwiddle
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Turn(ComplexLanes value, Lanes factors, int output) => value;
}

internal readonly struct Radix2 : IButterfly
{
    public static int Radix => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<T>(Lanes x, nint step, Lanes factors)
        where T : struct, ITwiddle
    {
        ComplexLanes a = Load(x, 0);
        ComplexLanes b = Load(x, step);
        (a + b).Store(x, 0);
        T.Turn(a - b, factors, 1).Store(x, step);
    }
}

internal readonly struct Radix3 : IButterfly
{
    private const float Sin120 = 0.8660254038f;

    public static int Radix => 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<T>(Lanes x, nint step, Lanes factors)
        where T : struct, ITwiddle
    {
        ComplexLanes a = Load(x, 0);
        ComplexLanes b = Load(x, step);
        ComplexLanes c = Load(x, 2 * step);
        ComplexLanes sum = b + c;
        ComplexLanes even = a.Plus(-0.5f, sum);
        ComplexLanes odd = (b - c) * Sin120;
        (a + sum).Store(x, 0);
        T.Turn(even.MinusI(odd), factors, 1).Store(x, step);
        T.Turn(even.PlusI(odd), factors, 2).Store(x, 2 * step);
    }
}

internal readonly struct Radix4 : IButterfly
{
    public static int Radix => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<T>(Lanes x, nint step, Lanes factors)
        where T : struct, ITwiddle
    {
        ComplexLanes a = Load(x, 0);
        ComplexLanes b = Load(x, step);
        ComplexLanes c = Load(x, 2 * step);
        ComplexLanes d = Load(x, 3 * step);
        ComplexLanes evenSum = a + c;
        ComplexLanes even = a - c;
        ComplexLanes oddSum = b + d;
        ComplexLanes odd = b - d;
        (evenSum + oddSum).Store(x, 0);
        T.Turn(even.MinusI(odd), factors, 1).Store(x, step);
        T.Turn(evenSum - oddSum, factors, 2).Store(x, 2 * step);
        T.Turn(even.PlusI(odd), factors, 3).Store(x, 3 * step);
    }
}

internal readonly struct Radix5 : IButterfly
{
    private const float Cos72 = 0.3090169944f;
    private const float Cos144 = -0.8090169944f;
    private const float Sin72 = 0.9510565163f;
    private const float Sin144 = 0.5877852523f;

    public static int Radix => 5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<T>(Lanes x, nint step, Lanes factors)
        where T : struct, ITwiddle
    {
        ComplexLanes a = Load(x, 0);
        ComplexLanes b = Load(x, step);
        ComplexLanes e = Load(x, 4 * step);
        ComplexLanes outerSum = b + e;
        ComplexLanes outer = b - e;
        ComplexLanes c = Load(x, 2 * step);
        ComplexLanes d = Load(x, 3 * step);
        ComplexLanes innerSum = c + d;
        ComplexLanes inner = c - d;
        (a + outerSum + innerSum).Store(x, 0);
        ComplexLanes even = a.Plus(Cos72, outerSum).Plus(Cos144, innerSum);
        ComplexLanes odd = (outer * Sin72).Plus(Sin144, inner);
        T.Turn(even.MinusI(odd), factors, 1).Store(x, step);
        T.Turn(even.PlusI(odd), factors, 4).Store(x, 4 * step);
        even = a.Plus(Cos144, outerSum).Plus(Cos72, innerSum);
        odd = (outer * Sin144).Plus(-Sin72, inner);
        T.Turn(even.MinusI(odd), factors, 2).Store(x, 2 * step);
        T.Turn(even.PlusI(odd), factors, 3).Store(x, 3 * step);
    }
}
