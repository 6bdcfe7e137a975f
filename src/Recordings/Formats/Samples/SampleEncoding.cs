using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdhdEeg.Recordings.Formats;

internal enum SampleType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int24,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64,
}

/// <summary>How one number is stored. .NET's own platforms are little-endian.</summary>
internal readonly record struct SampleEncoding(SampleType Type, bool BigEndian = false)
{
    public int Bytes =>
        Type switch
        {
            SampleType.Int8 or SampleType.UInt8 => 1,
            SampleType.Int16 or SampleType.UInt16 => 2,
            SampleType.Int24 => 3,
            SampleType.Int32 or SampleType.UInt32 or SampleType.Float32 => 4,
            _ => 8,
        };

    /// <summary>
    /// Fills <paramref name="destination"/> with every <paramref name="stride"/>th number of <paramref name="source"/>.
    /// </summary>
    public void Decode(ReadOnlySpan<byte> source, int stride, Span<double> destination)
    {
        switch (Type)
        {
            case SampleType.Int8:
                Decode<sbyte>(source, stride, destination);
                break;
            case SampleType.UInt8:
                Decode<byte>(source, stride, destination);
                break;
            case SampleType.Int16:
                Decode<short>(source, stride, destination);
                break;
            case SampleType.UInt16:
                Decode<ushort>(source, stride, destination);
                break;
            case SampleType.Int24:
                DecodeInt24(source, stride, destination);
                break;
            case SampleType.Int32:
                Decode<int>(source, stride, destination);
                break;
            case SampleType.UInt32:
                Decode<uint>(source, stride, destination);
                break;
            case SampleType.Int64:
                Decode<long>(source, stride, destination);
                break;
            case SampleType.UInt64:
                Decode<ulong>(source, stride, destination);
                break;
            case SampleType.Float32:
                Decode<float>(source, stride, destination);
                break;
            default:
                Decode<double>(source, stride, destination);
                break;
        }
    }

    private void Decode<T>(ReadOnlySpan<byte> source, int stride, Span<double> destination)
        where T : unmanaged, INumberBase<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(source);
        if (BigEndian)
            for (var i = 0; i < destination.Length; i++)
                destination[i] = double.CreateTruncating(Reversed(values[i * stride]));
        else
            for (var i = 0; i < destination.Length; i++)
                destination[i] = double.CreateTruncating(values[i * stride]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reversed<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
        return value;
    }

    /// <summary>Only BDF has 24-bit samples, and they are little-endian.</summary>
    private static void DecodeInt24(ReadOnlySpan<byte> source, int stride, Span<double> destination)
    {
        for (int i = 0, at = 0; i < destination.Length; i++, at += 3 * stride)
            destination[i] = source[at] | (source[at + 1] << 8) | ((sbyte)source[at + 2] << 16);
    }
}
