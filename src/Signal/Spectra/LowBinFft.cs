using System.Runtime.CompilerServices;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Spectra;

/// <summary>
/// Eight Fourier transforms of any length at once, of which only the lowest positive and negative frequencies are
/// wanted. Passes of radix 2 to 5 (decimation in frequency) split the points into blocks, until there is a block for
/// each wanted bin or no small factor is left. What remains of each wanted bin is then summed directly.
/// </summary>
internal sealed class LowBinFft
{
    private readonly int _length;
    private readonly Pass[] _passes;

    /// <summary>The length of the blocks that the passes leave.</summary>
    private readonly int _rest;
    private readonly float[] _restFactors;

    /// <summary>
    /// For bins 0, -0, 1, -1 and so on: where the bin's block starts, and its frequency within that block.
    /// </summary>
    private readonly (int Start, int Frequency)[] _blocks;

    public LowBinFft(int length, int bins)
    {
        var passes = new List<Pass>();
        for (_rest = _length = length; length / _rest < 2 * bins; )
        {
            var radix = Array.Find([4, 2, 3, 5], factor => _rest % factor == 0);
            if (radix == 0)
                break;
            var block = _rest;
            _rest /= radix;
            passes.Add(
                new(
                    radix,
                    _rest,
                    Factors(
                        block,
                        Enumerable.Range(0, _rest).SelectMany(j => Enumerable.Range(1, radix - 1).Select(p => j * p))
                    )
                )
            );
        }

        _passes = [.. passes];
        _restFactors = Factors(_rest, Enumerable.Range(0, _rest));
        _blocks =
        [
            .. Enumerable.Range(0, bins).SelectMany(bin => new[] { Locate(bin), Locate((length - bin) % length) }),
        ];
        Results = [.. _blocks.Select((block, i) => _rest == 1 ? block.Start : (length + i) * ComplexLanes.Floats)];
        Floats = (length + 2 * bins) * ComplexLanes.Floats;
    }

    /// <summary>The working memory needed, which starts with the points.</summary>
    public int Floats { get; }

    /// <summary>Where <see cref="Transform"/> leaves bins 0, -0, 1, -1 and so on.</summary>
    public int[] Results { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Lanes points)
    {
        foreach (var pass in _passes)
        {
            switch (pass.Radix)
            {
                case 2:
                    Run<Radix2>(pass, points);
                    break;
                case 3:
                    Run<Radix3>(pass, points);
                    break;
                case 4:
                    Run<Radix4>(pass, points);
                    break;
                default:
                    Run<Radix5>(pass, points);
                    break;
            }
        }

        if (_rest > 1)
            SumBlocks(points);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run<T>(Pass pass, Lanes points)
        where T : struct, IButterfly
    {
        if (pass.Spacing == 1)
            Run<T, Untwiddled>(pass, points);
        else
            Run<T, Twiddled>(pass, points);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Run<T, TTwiddle>(Pass pass, Lanes points)
        where T : struct, IButterfly
        where TTwiddle : struct, ITwiddle
    {
        nint step = pass.Spacing * ComplexLanes.Floats;
        nint end = _length * ComplexLanes.Floats;
        var firstFactors = new Lanes(pass.Factors);
        for (nint block = 0; block < end; block += step * T.Radix)
        {
            var factors = firstFactors;
            for (var j = block; j < block + step; j += ComplexLanes.Floats, factors = factors.From(2 * (T.Radix - 1)))
                T.Apply<TTwiddle>(points.From(j), step, factors);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumBlocks(Lanes points)
    {
        var rest = _rest;
        var blocks = _blocks;
        var factors = new Lanes(_restFactors);
        for (var i = 0; i < blocks.Length; i++)
        {
            var (start, frequency) = blocks[i];
            var sum = ComplexLanes.Load(points, start);
            for (int n = 1, turn = frequency; n < rest; n++)
            {
                sum += ComplexLanes.Load(points, start + n * ComplexLanes.Floats).Times(factors, 2 * turn);
                turn += frequency;
                if (turn >= rest)
                    turn -= rest;
            }

            sum.Store(points, Results[i]);
        }
    }

    /// <summary>
    /// Each pass sends a frequency to the block numbered by its remainder, where it goes on as its quotient.
    /// </summary>
    private (int Start, int Frequency) Locate(int frequency)
    {
        var start = 0;
        foreach (var pass in _passes)
        {
            start += frequency % pass.Radix * pass.Spacing;
            frequency /= pass.Radix;
        }

        return (start * ComplexLanes.Floats, frequency);
    }

    /// <summary>The real and imaginary parts of exp(-2πi k / <paramref name="period"/>) for each k.</summary>
    private static float[] Factors(int period, IEnumerable<int> powers) =>
        [
            .. powers.SelectMany(k =>
                new[] { (float)double.CosPi(2.0 * k / period), (float)-double.SinPi(2.0 * k / period) }
            ),
        ];

    private sealed record Pass(int Radix, int Spacing, float[] Factors);
}
