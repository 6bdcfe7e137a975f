using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdhdEeg.Signal.Vectors;

/// <summary>
/// Working memory that starts on a cache line, with zeros on both sides so that a vector may overhang either end.
/// </summary>
internal readonly struct AlignedFloats
{
    /// <summary>How many floats may be touched before the first and after the last.</summary>
    public const int Overhang = 32;

    private const int CacheLineBytes = 64;

    private readonly float[] _array;
    private readonly int _offset;
    private readonly int _length;

    public AlignedFloats(int length)
    {
        _array = GC.AllocateArray<float>(length + 2 * Overhang + CacheLineBytes / sizeof(float), pinned: true);
        var address = Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0);
        _offset = Overhang + (int)(-address & (CacheLineBytes - 1)) / sizeof(float);
        _length = length;
    }

    public Span<float> Span => _array.AsSpan(_offset, _length);

    public Lanes Lanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_array), _offset));
    }
}
