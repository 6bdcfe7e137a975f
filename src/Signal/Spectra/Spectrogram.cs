using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using AdhdEeg.Signal.Vectors;
using static AdhdEeg.Signal.Vectors.Lanes;

namespace AdhdEeg.Signal.Spectra;

/// <summary>
/// Short-time Fourier power as an image of bytes. Sixteen frames go through each transform: eight lanes, each with one
/// frame as its real part and another as its imaginary part. An instance keeps its working memory: it allocates nothing
/// per image, and one thread uses it at a time.
/// </summary>
public sealed class Spectrogram
{
    /// <summary>Added to every power, so that silence has a level: -200 dB.</summary>
    private const float PowerFloor = 1e-20f;
    private const float DecibelsPerDoubling = 3.01029996f;
    private const int FramesPerTransform = 2 * Width;
    private const int FramesPerStore = 4 * Width;

    private readonly int _length;
    private readonly int _frames;
    private readonly int _stride;
    private readonly float _levelsPerDoubling;
    private readonly int[] _starts;
    private readonly float[] _window;
    private readonly (int Below, float Weight)[] _rows;
    private readonly LowBinFft _fft;
    private readonly AlignedFloats _points;

    /// <summary>Base-2 logarithms of power as [bin, frame].</summary>
    private readonly AlignedFloats _logPower;

    /// <summary>
    /// Prepares for signals of <paramref name="length"/> samples. Rows above half the rate repeat the highest bin.
    /// </summary>
    public Spectrogram(int length, double rateHz, SpectrogramOptions? options = null)
    {
        options ??= new();
        var window = (int)Math.Round(options.WindowSeconds * rateHz, MidpointRounding.AwayFromZero);
        if (window < 2 || window > length)
            throw new ArgumentException(
                $"A window of {window} samples does not suit a signal of {length}.",
                nameof(options)
            );
        if (options is not { Rows: > 1, Frames: > 1, TopHz: > 0, RangeDb: > 0 })
            throw new ArgumentException("An image needs two rows, two frames and positive ranges.", nameof(options));

        _length = length;
        _frames = options.Frames;
        _stride = (options.Frames + FramesPerStore - 1) / FramesPerStore * FramesPerStore;
        _levelsPerDoubling = (float)(byte.MaxValue * DecibelsPerDoubling / options.RangeDb);
        _starts =
        [
            .. Enumerable
                .Range(0, _stride)
                .Select(frame => (int)(Math.Min(frame, _frames - 1.0) * (length - window) / (_frames - 1) + 0.5)),
        ];

        // Halved, because separating a transform's two frames doubles each.
        _window = [.. Enumerable.Range(0, window).Select(n => (float)(0.25 - 0.25 * double.CosPi(2.0 * n / window)))];
        var topBin = options.TopHz * window / rateHz;
        var bins = (int)Math.Min(Math.Ceiling(topBin), window / 2) + 1;
        _rows =
        [
            .. Enumerable
                .Range(0, options.Rows)
                .Select(row => Between(Math.Min(row * topBin / (options.Rows - 1), bins - 1), bins)),
        ];
        _fft = new(window, bins);
        _points = new(_fft.Floats);
        _logPower = new(bins * _stride);
    }

    /// <summary>The bytes in an image.</summary>
    public int ImageBytes => _rows.Length * _frames;

    /// <summary>
    /// Writes the image as [row, frame], with 0 Hz in the first row and the highest power at level 255.
    /// </summary>
    /// <returns>
    /// That highest power in decibels, relative to the square of the signal's unit and with no scaling for the window.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Render(ReadOnlySpan<float> signal, Span<byte> image)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(signal.Length, _length, nameof(signal));
        ArgumentOutOfRangeException.ThrowIfNotEqual(image.Length, ImageBytes, nameof(image));
        var points = _points.Lanes;
        for (var frame = 0; frame < _stride; frame += FramesPerTransform)
        {
            FrameGather.Copy(new(signal), _starts.AsSpan(frame, Width), _window, points);
            FrameGather.Copy(new(signal), _starts.AsSpan(frame + Width, Width), _window, points.From(Width));
            _fft.Transform(points);
            StoreLogPower(points, _logPower.Lanes.From(frame));
        }

        var top = Top();
        Quantise(top, image);
        return top * DecibelsPerDoubling;
    }

    private (int Below, float Weight) Between(double bin, int bins)
    {
        var below = Math.Min((int)bin, bins - 2);
        return (below * _stride, (float)(bin - below));
    }

    /// <summary>For Z the transform of x + iy, 2 X[k] = Z[k] + conj Z[-k] and 2i Y[k] = Z[k] - conj Z[-k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreLogPower(Lanes points, Lanes destination)
    {
        var results = _fft.Results;
        var stride = _stride;
        var floor = Vector256.Create(PowerFloor);
        for (var i = 1; i < results.Length; i += 2, destination = destination.From(stride))
        {
            ComplexLanes positive = ComplexLanes.Load(points, results[i - 1]);
            ComplexLanes negative = ComplexLanes.Load(points, results[i]);
            ComplexLanes sum = positive + negative;
            ComplexLanes difference = positive - negative;
            destination[0] = Log2(MulAdd(sum.Re, sum.Re, MulAdd(difference.Im, difference.Im, floor)));
            destination[Width] = Log2(MulAdd(sum.Im, sum.Im, MulAdd(difference.Re, difference.Re, floor)));
        }
    }

    /// <summary>The exponent plus a quartic fitted to the mantissa's logarithm, within 0.0004 dB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Log2(Vector256<float> value)
    {
        var m = (value & Vector256.Create(0x007FFFFF).AsSingle()) | Vector256<float>.One;
        var exponent = Vector256.ConvertToSingle(value.AsInt32() >> 23) - Vector256.Create(127 + 2.5056147f);
        var cubic = MulAdd(
            MulAdd(
                MulAdd(m, Vector256.Create(-0.08001088f), Vector256.Create(0.6355111f)),
                m,
                Vector256.Create(-2.0994023f)
            ),
            m,
            Vector256.Create(4.049617f)
        );
        return MulAdd(cubic, m, exponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Top()
    {
        var logPower = _logPower.Lanes;
        nint stride = _stride;
        Vector256<float> even = Vector256.Create(float.MinValue);
        Vector256<float> odd = even;
        foreach (var (below, weight) in _rows)
        {
            Lanes low = logPower.From(below);
            Lanes high = low.From(stride);
            Vector256<float> up = Vector256.Create(weight);
            Vector256<float> down = Vector256<float>.One - up;
            for (nint frame = 0; frame < stride; frame += FramesPerStore)
            {
                even = Vector256.MaxNative(
                    even,
                    Vector256.MaxNative(Row(low, high, frame, down, up), Row(low, high, frame + Width, down, up))
                );
                odd = Vector256.MaxNative(
                    odd,
                    Vector256.MaxNative(
                        Row(low, high, frame + 2 * Width, down, up),
                        Row(low, high, frame + 3 * Width, down, up)
                    )
                );
            }
        }

        var lanes = Vector256.MaxNative(even, odd);
        var top = float.MinValue;
        for (var lane = 0; lane < Width; lane++)
            top = MathF.Max(top, lanes[lane]);
        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Row(
        Lanes low,
        Lanes high,
        nint frame,
        Vector256<float> down,
        Vector256<float> up
    ) => MulAdd(high[frame], up, low[frame] * down);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Quantise(float top, Span<byte> image)
    {
        var logPower = _logPower.Lanes;
        var frames = _frames;
        var stride = _stride;
        var scale = _levelsPerDoubling;
        var offset = Vector256.Create(byte.MaxValue + 0.5f - top * scale);
        ref var pixel = ref MemoryMarshal.GetReference(image);
        foreach (var (below, weight) in _rows)
        {
            var low = logPower.From(below);
            Vector256<float> up = Vector256.Create(weight * scale);
            Vector256<float> down = Vector256.Create(scale) - up;
            for (var frame = 0; frame < frames; frame += FramesPerStore, low = low.From(FramesPerStore))
            {
                var high = low.From(stride);
                var bytes = ToBytes(
                    MulAdd(high[0], up, MulAdd(low[0], down, offset)),
                    MulAdd(high[Width], up, MulAdd(low[Width], down, offset)),
                    MulAdd(high[2 * Width], up, MulAdd(low[2 * Width], down, offset)),
                    MulAdd(high[3 * Width], up, MulAdd(low[3 * Width], down, offset))
                );
                if (frames - frame >= FramesPerStore)
                    bytes.StoreUnsafe(ref pixel, (nuint)frame);
                else
                    for (var i = frame; i < frames; i++)
                        Unsafe.Add(ref pixel, i) = bytes[i - frame];
            }

            pixel = ref Unsafe.Add(ref pixel, frames);
        }
    }

    /// <summary>Truncates to integers and clamps them to 0-255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> ToBytes(
        Vector256<float> a,
        Vector256<float> b,
        Vector256<float> c,
        Vector256<float> d
    )
    {
        Vector256<int> i = Vector256.ConvertToInt32Native(a);
        Vector256<int> j = Vector256.ConvertToInt32Native(b);
        Vector256<int> k = Vector256.ConvertToInt32Native(c);
        Vector256<int> l = Vector256.ConvertToInt32Native(d);
        if (Avx2.IsSupported)
        {
            // Packing works within each half, which leaves the groups of four bytes out of order.
            var packed = Avx2.PackUnsignedSaturate(Avx2.PackSignedSaturate(i, j), Avx2.PackSignedSaturate(k, l));
            return Avx2.PermuteVar8x32(packed.AsInt32(), Vector256.Create(0, 4, 1, 5, 2, 6, 3, 7)).AsByte();
        }

        return Vector256.NarrowWithSaturation(NotNegative(i, j), NotNegative(k, l));

        static Vector256<ushort> NotNegative(Vector256<int> lower, Vector256<int> upper) =>
            Vector256.Max(Vector256.NarrowWithSaturation(lower, upper), Vector256<short>.Zero).AsUInt16();
    }
}
