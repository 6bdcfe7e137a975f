using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AdhdEeg.Signal.Vectors;

/// <summary>
/// Floats read and written eight at a time, from any index and without bounds checks. The width is the same on every
/// CPU, so the kernels have one layout; where registers are narrower the runtime splits each operation.
/// </summary>
internal readonly ref struct Lanes
{
    public const int Width = 8;

    private readonly ref float _start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes(ref float start) => _start = ref start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes(ReadOnlySpan<float> values) => _start = ref MemoryMarshal.GetReference(values);

    public Vector256<float> this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.LoadUnsafe(ref Unsafe.Add(ref _start, index));
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => value.StoreUnsafe(ref Unsafe.Add(ref _start, index));
    }

    /// <summary>The single float at <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float At(nint index) => ref Unsafe.Add(ref _start, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes From(nint index) => new(ref Unsafe.Add(ref _start, index));

    /// <summary>The smallest whole number of vectors' worth of floats that holds <paramref name="count"/>.</summary>
    public static int RoundUp(int count) => (count + Width - 1) / Width * Width;

    /// <summary><c>a * b + c</c>, fused where the CPU can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> MulAdd(Vector256<float> a, Vector256<float> b, Vector256<float> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    /// <summary>Lane i of the result is lane <c>order[i]</c> of <paramref name="values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Permute(Vector256<float> values, Vector256<int> order) =>
        Avx2.IsSupported
            ? Avx2.PermuteVar8x32(values, order)
            : Vector256.Create(Pick(values, order.GetLower()), Pick(values, order.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Pick(Vector256<float> values, Vector128<int> order)
    {
        var withinHalf = order & Vector128.Create(3);
        return Vector128.ConditionalSelect(
            Vector128.Equals(order, withinHalf).AsSingle(),
            Vector128.ShuffleNative(values.GetLower(), withinHalf),
            Vector128.ShuffleNative(values.GetUpper(), withinHalf)
        );
    }
}
