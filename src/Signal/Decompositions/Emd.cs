using System.Runtime.CompilerServices;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>
/// Empirical mode decomposition (Huang et al., 1998) of signals of one length, with natural cubic splines and mirrored
/// ends. An instance keeps its working memory: it allocates nothing per signal, and one thread uses it at a time.
/// </summary>
public sealed class Emd
{
    /// <summary>The longest signal whose mirrored positions single precision holds exactly.</summary>
    public const int MaxLength = 1 << 23;

    private readonly int _length;
    private readonly SiftOptions _options;
    private readonly Knots _knots;
    private readonly MeanEnvelope _envelope;
    private readonly AlignedFloats _mode;
    private readonly AlignedFloats _residue;

    /// <summary>Prepares for signals of <paramref name="length"/> samples.</summary>
    public Emd(int length, SiftOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
        _length = length;
        _options = options ?? new();
        _knots = new(length);
        _envelope = new(_knots, length);
        _mode = new(Lanes.RoundUp(length));
        _residue = new(Lanes.RoundUp(length));
    }

    /// <summary>What the last signal's modes leave of it.</summary>
    public ReadOnlySpan<float> Residue => _residue.Span[.._length];

    /// <summary>
    /// Writes as many modes as <paramref name="modes"/> has room for, one after another, fastest first.
    /// </summary>
    /// <returns>
    /// How many were found. Once fewer than two maxima or two minima are left, the other modes are zero.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Decompose(ReadOnlySpan<float> signal, Span<float> modes)
    {
        var wanted = ModeLayout.Count(_length, signal, modes);
        _residue.Span[_length..].Clear();
        signal.CopyTo(_residue.Span);
        _residue.Span.CopyTo(_mode.Span);

        var found = 0;
        for (; found < wanted && _knots.TryFind(_mode); found++)
        {
            Sift();
            _mode.Span[.._length].CopyTo(modes[(found * _length)..]);
            ContinueWithResidue();
        }

        modes[(found * _length)..].Clear();
        return found;
    }

    /// <summary>Sifts the mode, whose knots are known, until its envelopes are nearly symmetric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sift()
    {
        for (var sifts = 1; ; sifts++)
        {
            var (removed, left) = _envelope.SubtractFrom(_mode.Lanes);
            if (removed < _options.Tolerance * left || sifts >= _options.MaxSifts || !_knots.TryFind(_mode))
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ContinueWithResidue()
    {
        Lanes mode = _mode.Lanes;
        Lanes residue = _residue.Lanes;
        for (nint i = 0, length = _length; i < length; i += Lanes.Width)
            mode[i] = residue[i] -= mode[i];
    }
}
