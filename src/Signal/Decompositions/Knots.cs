using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>
/// The knots of both envelopes of a signal, in one list. Maxima and minima alternate, so one envelope has the even
/// slots and the other the odd ones. The signal's extrema start at slot <see cref="Mirrored"/>, between their mirror
/// images.
/// </summary>
internal sealed class Knots
{
    /// <summary>The knots added at each end, two for each envelope.</summary>
    public const int Mirrored = 4;

    /// <summary>For each byte, the indices of its set bits, which move those lanes to the front.</summary>
    private static readonly Vector256<int>[] Packings = [.. Enumerable.Range(0, 256).Select(Packing)];

    private readonly int _length;
    private readonly AlignedFloats _times;
    private readonly AlignedFloats _values;
    private readonly byte[] _marks;
    private readonly byte[] _interior;
    private readonly int[] _positions;

    /// <summary>
    /// The sample that each mirrored knot copies: those before the signal, then those after it, from the inside out.
    /// </summary>
    private readonly int[] _sources = new int[2 * Mirrored];
    private int _count;

    public Knots(int length)
    {
        _length = length;
        Capacity = Lanes.RoundUp(length + 2 * Mirrored);
        _times = new(Capacity);
        _values = new(Capacity);
        _marks = new byte[length / Lanes.Width + 1];
        _interior = new byte[Lanes.RoundUp(length) / Lanes.Width];
        _positions = new int[length];
        for (var i = 1; i < length - 1; i++)
            Mark(_interior, i);
    }

    public int Capacity { get; }

    public Lanes Times => _times.Lanes;

    public Lanes Values => _values.Lanes;

    /// <summary>The first slot in use.</summary>
    public int First { get; private set; }

    /// <summary>The last slot in use.</summary>
    public int Last { get; private set; }

    /// <summary>
    /// The slot of the piece that holds sample 0. A piece runs from one knot, of either envelope, to the next.
    /// </summary>
    public int FirstPiece { get; private set; }

    /// <summary>The slot of the piece that holds the last sample.</summary>
    public int LastPiece { get; private set; }

    /// <summary>One bit a sample, set where a new piece starts, and just after the last sample.</summary>
    public ReadOnlySpan<byte> PieceStarts => _marks;

    /// <summary>
    /// Finds the knots of <paramref name="signal"/>. False if it has fewer than two maxima or two minima.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(AlignedFloats signal)
    {
        if (!TryFindSharpExtrema(signal.Lanes))
            FindExtrema(signal.Span[.._length]);
        if (_count < 4)
            return false;

        var firstExtremum = Mirrored;
        var lastExtremum = Mirrored + _count - 1;
        First = firstExtremum - Mirror(signal.Lanes, firstExtremum, outwards: -1, end: 0, _sources.AsSpan(0, Mirrored));
        Last =
            lastExtremum + Mirror(signal.Lanes, lastExtremum, outwards: 1, end: _length - 1, _sources.AsSpan(Mirrored));

        // Images mirrored about an extremum can fall inside the signal.
        var times = Times;
        for (FirstPiece = firstExtremum - 1; times.At(FirstPiece) > 0; FirstPiece--)
            Mark(_marks, (int)times.At(FirstPiece));
        for (LastPiece = lastExtremum; times.At(LastPiece + 1) < _length - 1; LastPiece++)
            Mark(_marks, (int)times.At(LastPiece + 1));
        Mark(_marks, _length);
        return true;
    }

    /// <summary>
    /// Keeps the knots' times and takes their values from another signal, as multivariate sifting does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadValuesFrom(ReadOnlySpan<float> signal)
    {
        Span<float> times = _times.Span;
        Span<float> values = _values.Span;
        var afterExtrema = Mirrored + _count;
        for (var slot = First; slot < Mirrored; slot++)
            values[slot] = signal[_sources[Mirrored - 1 - slot]];
        for (var slot = Mirrored; slot < afterExtrema; slot++)
            values[slot] = signal[float.ConvertToIntegerNative<int>(times[slot])];
        for (var slot = afterExtrema; slot <= Last; slot++)
            values[slot] = signal[_sources[Mirrored + slot - afterExtrema]];
    }

    /// <summary>
    /// Eight samples at a time. False if two neighbouring samples are equal, which needs <see cref="FindExtrema"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFindSharpExtrema(Lanes signal)
    {
        Lanes times = Times.From(Mirrored);
        Lanes values = Values.From(Mirrored);
        ref var packings = ref MemoryMarshal.GetArrayDataReference(Packings);
        ref var marks = ref MemoryMarshal.GetArrayDataReference(_marks);
        var interior = _interior;
        var level = signal.At(0) == signal.At(1) ? 1u : 0u;
        var start = Vector256<float>.Zero;
        nint count = 0;
        _marks[^1] = 0;
        for (var block = 0; block < interior.Length; block++, signal = signal.From(Lanes.Width))
        {
            Vector256<float> here = signal[0];
            Vector256<float> next = signal[1];
            var turns =
                (
                    Vector256.GreaterThan(here, signal[-1]) ^ Vector256.GreaterThan(next, here)
                ).ExtractMostSignificantBits() & interior[block];
            level |= Vector256.Equals(here, next).ExtractMostSignificantBits() & interior[block];
            var packing = Unsafe.Add(ref packings, turns);
            times[count] = start + Vector256.ConvertToSingle(packing);
            values[count] = Lanes.Permute(here, packing);
            Unsafe.Add(ref marks, block) = (byte)turns;
            count += BitOperations.PopCount(turns);
            start += Vector256.Create((float)Lanes.Width);
        }

        _count = (int)count;
        return level == 0;
    }

    private void FindExtrema(ReadOnlySpan<float> signal)
    {
        _count = Extrema.Find(signal, _positions);
        Array.Clear(_marks);
        for (var i = 0; i < _count; i++)
        {
            Mark(_marks, _positions[i]);
            Times.At(Mirrored + i) = _positions[i];
            Values.At(Mirrored + i) = signal[_positions[i]];
        }
    }

    /// <summary>
    /// Adds knots beyond one end, after Rilling, Flandrin and Gonçalves (2003), and returns how many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Mirror(Lanes signal, int nearest, int outwards, int end, Span<int> sources)
    {
        Lanes times = Times.From(nearest);
        Lanes values = Values.From(nearest);
        int e0 = Sample(times, 0);
        int e1 = Sample(times, -outwards);
        int e2 = Sample(times, -2 * outwards);
        int e3 = Sample(times, -3 * outwards);
        var axis = end;
        var added = Mirrored;
        var other = signal.At(e1);
        if (signal.At(e0) > other ? signal.At(end) <= other : signal.At(end) >= other)
        {
            // The end sample lies beyond the nearest extremum of the other kind, and counts as one.
            (sources[0], sources[1], sources[2], sources[3]) = (end, e0, e1, e2);
        }
        else if ((2 * e0 - (_count > 4 ? e3 : e2) - end) * outwards >= 0)
        {
            axis = e0;
            added = Math.Min(Mirrored, _count - 1);
            sources[0] = e1;
            sources[1] = e2;
            sources[2] = e3;
            sources[3] = _count > 4 ? Sample(times, -4 * outwards) : e3;
        }
        else
        {
            // Images about the nearest extremum would not reach the end. Pairs swap so that each envelope keeps its
            // slots.
            (sources[0], sources[1], sources[2], sources[3]) = (e1, e0, e3, e2);
        }

        for (var i = 0; i < added; i++)
        {
            times.At((i + 1) * outwards) = 2 * axis - sources[i];
            values.At((i + 1) * outwards) = signal.At(sources[i]);
        }

        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Sample(Lanes times, int slot) => float.ConvertToIntegerNative<int>(times.At(slot));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mark(byte[] bits, int sample) => bits[sample >> 3] |= (byte)(1 << (sample & 7));

    private static Vector256<int> Packing(int bits)
    {
        var order = new int[Lanes.Width];
        for (var i = 0; bits != 0; i++, bits &= bits - 1)
            order[i] = BitOperations.TrailingZeroCount(bits);
        return Vector256.Create(order);
    }
}
