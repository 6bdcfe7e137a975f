using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Signal.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Signal.Components;

/// <summary>
/// Measures <see cref="TanhMoments"/> in one pass over the data, which is nearly all of ICA's time. One thread uses an
/// instance at a time.
/// </summary>
internal sealed class TanhKernel
{
    private const int Length = SampleBlocks.Length;

    private readonly SampleBlocks _white;
    private readonly int _rows;
    private readonly float[] _weights;

    // One block's sources, and three functions of them.
    private readonly AlignedFloats _sources;
    private readonly AlignedFloats _tanh;
    private readonly AlignedFloats _slopes;
    private readonly AlignedFloats _squares;

    // A vector of partial sums for each pair of sources.
    private readonly AlignedFloats _tanhBySource;
    private readonly AlignedFloats _slopeBySquare;

    public TanhKernel(SampleBlocks white)
    {
        _white = white;
        _rows = BlockProducts.RoundUp(white.Rows);
        _weights = new float[_rows * white.Rows];
        _sources = new AlignedFloats(_rows * Length);
        _tanh = new AlignedFloats(_rows * Length);
        _slopes = new AlignedFloats(_rows * Length);
        _squares = new AlignedFloats(_rows * Length);
        _tanhBySource = new AlignedFloats(_rows * _rows * Lanes.Width);
        _slopeBySquare = new AlignedFloats(_rows * _rows * Lanes.Width);
    }

    private int Size => _white.Rows;

    /// <summary>The moments of the sources that <paramref name="unmixing"/> gives from the white data.</summary>
    public TanhMoments Measure(Matrix<double> unmixing)
    {
        TensorPrimitives.ConvertTruncating<double, float>(unmixing.ToRowMajorArray(), _weights);
        _tanhBySource.Span.Clear();
        _slopeBySquare.Span.Clear();
        var logCosh = new double[Size];
        var tanhSquares = new double[Size];
        for (var block = 0; block < _white.Count; block++)
        {
            BlockProducts.Mix(new Lanes(_weights), _white.Block(block), Size, _sources.Lanes, _rows);
            for (var row = 0; row < Size; row++)
                Transform(row, ref logCosh[row], ref tanhSquares[row]);
            BlockProducts.AddPairs(_tanh.Lanes, _sources.Lanes, _rows, _tanhBySource.Lanes);
            BlockProducts.AddPairs(_slopes.Lanes, _squares.Lanes, _rows, _slopeBySquare.Lanes);
        }

        // The zeros that fill the last block add nothing to any of these sums.
        return new TanhMoments(
            Array.ConvertAll(logCosh, sum => sum / _white.Samples),
            Array.ConvertAll(tanhSquares, sum => 1 - sum / _white.Samples),
            Means(_tanhBySource),
            Means(_slopeBySquare)
        );
    }

    /// <summary>
    /// With e = exp(-2|y|), tanh |y| is (1 - e) / (1 + e), and log cosh y is |y| + log((1 + e) / 2). Those logarithms
    /// are summed as the logarithm of a product, which is at least 2^-30.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(int row, ref double logCoshSum, ref double tanhSquareSum)
    {
        var sources = _sources.Lanes.From(row * Length);
        var tanhs = _tanh.Lanes.From(row * Length);
        var slopes = _slopes.Lanes.From(row * Length);
        var squares = _squares.Lanes.From(row * Length);
        var one = Vector256<float>.One;
        var product = one;
        var magnitudes = Vector256<float>.Zero;
        var tanhSquares = Vector256<float>.Zero;
        for (nint at = 0; at < Length; at += Lanes.Width)
        {
            var source = sources[at];
            var magnitude = Vector256.Abs(source);
            var decay = ExpOfMinusTwice(magnitude);
            var tanh = Vector256.CopySign((one - decay) / (one + decay), source);
            tanhs[at] = tanh;
            slopes[at] = one - tanh * tanh;
            squares[at] = source * source;
            product *= (one + decay) * 0.5f;
            magnitudes += magnitude;
            tanhSquares += tanh * tanh;
        }

        logCoshSum += Vector256.Sum(Widened(magnitudes)) + Math.Log(ProductOfLanes(product));
        tanhSquareSum += Vector256.Sum(tanhSquares);
    }

    /// <summary>exp(-2x) for x of 0 or more, as 2 to a whole power times a series in what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> ExpOfMinusTwice(Vector256<float> x)
    {
        const float Ln2 = 0.69314718f;

        // Beyond this, the result is lost when it is added to 1.
        const float Largest = 10;
        const int MantissaBits = 23;

        var exponent = Vector256.MinNative(x, Vector256.Create(Largest)) * (-2 / Ln2);
        var whole = Vector256.Round(exponent);
        var rest = (exponent - whole) * Ln2;
        var series = Lanes.MulAdd(rest, Vector256.Create(1f / 720), Vector256.Create(1f / 120));
        series = Lanes.MulAdd(rest, series, Vector256.Create(1f / 24));
        series = Lanes.MulAdd(rest, series, Vector256.Create(1f / 6));
        series = Lanes.MulAdd(rest, series, Vector256.Create(1f / 2));
        series = Lanes.MulAdd(rest, series, Vector256<float>.One);
        series = Lanes.MulAdd(rest, series, Vector256<float>.One);
        return (series.AsInt32() + (Vector256.ConvertToInt32Native(whole) << MantissaBits)).AsSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widened(Vector256<float> lanes) =>
        Vector256.WidenLower(lanes) + Vector256.WidenUpper(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ProductOfLanes(Vector256<float> lanes)
    {
        var pairs = Vector256.WidenLower(lanes) * Vector256.WidenUpper(lanes);
        return pairs[0] * pairs[1] * pairs[2] * pairs[3];
    }

    private Matrix<double> Means(AlignedFloats sums)
    {
        double Mean(int row, int column) =>
            Vector256.Sum(Widened(sums.Lanes[(row * _rows + column) * Lanes.Width])) / _white.Samples;

        return Matrix<double>.Build.Dense(Size, Size, Mean);
    }
}
