using System.Runtime.CompilerServices;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>
/// Intrinsic time-scale decomposition (Frei and Osorio, 2007) into proper rotation components. The first and last
/// samples are knots at which the baseline equals the signal. An instance allocates nothing per signal, and one thread
/// uses it at a time.
/// </summary>
public sealed class Itd
{
    private readonly float _alpha;
    private readonly float[] _baseline;
    private readonly int[] _knots;
    private readonly float[] _levels;

    /// <summary>Prepares for signals of <paramref name="length"/> samples.</summary>
    /// <param name="length">The samples in each signal.</param>
    /// <param name="alpha">
    /// How far the baseline lies from an extremum towards the line between its neighbours, from 0 to 1.
    /// </param>
    public Itd(int length, double alpha = 0.5)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        if (alpha is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "Must lie between 0 and 1.");
        _alpha = (float)alpha;
        _baseline = new float[length];
        _knots = new int[length + 1];
        _levels = new float[length + 1];
    }

    /// <summary>The last baseline: what the components leave of the signal.</summary>
    public ReadOnlySpan<float> Residue => _baseline;

    /// <summary>
    /// Writes as many components as <paramref name="components"/> has room for, one after another, fastest first.
    /// </summary>
    /// <returns>How many were found. Once the baseline is monotonic, the other components are zero.</returns>
    public int Decompose(ReadOnlySpan<float> signal, Span<float> components)
    {
        var length = _baseline.Length;
        var wanted = ModeLayout.Count(length, signal, components);
        signal.CopyTo(_baseline);
        var found = 0;
        while (found < wanted && TryTakeRotation(components.Slice(found * length, length)))
            found++;
        components[(found * length)..].Clear();
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTakeRotation(Span<float> rotation)
    {
        Span<float> x = _baseline;
        Span<float> levels = _levels;
        Span<int> knots = _knots;
        var last = Extrema.Find(x, knots[1..]) + 1;
        if (last == 1)
            return false;

        (knots[0], knots[last]) = (0, x.Length - 1);
        (levels[0], levels[last]) = (x[0], x[^1]);
        for (var k = 1; k < last; k++)
        {
            int before = knots[k - 1];
            int here = knots[k];
            int after = knots[k + 1];
            var line = x[before] + (x[after] - x[before]) * (here - before) / (after - before);
            levels[k] = _alpha * line + (1 - _alpha) * x[here];
        }

        // Between knots the baseline is linear in the signal's value. Each half of a flat top is measured from
        // its own knot, so that it stays exactly flat and rounding adds no extrema.
        for (var k = 0; k < last; k++)
        {
            float from = x[knots[k]];
            float to = x[knots[k + 1]];
            var gain = (levels[k + 1] - levels[k]) / (to - from);
            for (var i = knots[k]; i < knots[k + 1]; i++)
            {
                var level = x[i] == to ? levels[k + 1] : levels[k] + gain * (x[i] - from);
                rotation[i] = x[i] - level;
                x[i] = level;
            }
        }

        rotation[^1] = 0;
        return true;
    }
}
