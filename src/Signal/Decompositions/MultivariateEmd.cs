using System.Numerics.Tensors;
using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>
/// Multivariate EMD (Rehman and Mandic, 2010), which sifts all channels together so that a rhythm lands in the same
/// mode on each. The channels are projected on many directions; the extrema of each projection time the knots of every
/// channel's envelopes, and the mean over directions is subtracted. One thread uses an instance at a time.
/// </summary>
public sealed class MultivariateEmd
{
    private readonly int _channels;
    private readonly int _length;
    private readonly int _stride;
    private readonly SiftOptions _options;
    private readonly Knots _knots;
    private readonly MeanEnvelope _envelope;
    private readonly AlignedFloats _projection;
    private readonly AlignedFloats _mode;
    private readonly AlignedFloats _correction;
    private readonly float[] _directions;
    private readonly float[] _residue;

    /// <summary>Prepares for <paramref name="channels"/> signals of <paramref name="length"/> samples.</summary>
    /// <param name="channels">The channels that are sifted together.</param>
    /// <param name="length">The samples in each.</param>
    /// <param name="directions">
    /// The axes to project on, each of which gives two envelopes. They are uniform on the sphere.
    /// </param>
    /// <param name="seed">Decides the axes.</param>
    /// <param name="options">When sifting stops, by the energy of all channels.</param>
    public MultivariateEmd(int channels, int length, int directions, long seed, SiftOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(channels);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(directions);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Emd.MaxLength);
        _channels = channels;
        _length = length;
        _stride = Lanes.RoundUp(length);
        _options = options ?? new();
        _knots = new(length);
        _envelope = new(_knots, length);
        _projection = new(_stride);
        _mode = new(checked(channels * _stride));
        _correction = new(channels * _stride);
        _directions = new float[directions * channels];
        _residue = new float[channels * length];

        // Only the times of a projection's extrema matter, so the directions need no normalising.
        SeededRandom.Derive(seed, "directions").FillGaussian<float>(_directions);
    }

    /// <summary>What the last modes leave of each channel, one channel after another.</summary>
    public ReadOnlySpan<float> Residue => _residue;

    /// <summary>
    /// Writes as many modes as <paramref name="modes"/> has room for, as [channel, mode, sample], fastest first.
    /// </summary>
    /// <param name="signals">One channel after another.</param>
    /// <param name="modes">Receives the modes.</param>
    /// <returns>
    /// How many were found. Once no projection has two maxima and two minima, the other modes are zero.
    /// </returns>
    public int Decompose(ReadOnlySpan<float> signals, Span<float> modes)
    {
        var wanted = ModeLayout.Count(_residue.Length, signals, modes);
        signals.CopyTo(_residue);
        modes.Clear();
        for (var found = 0; found < wanted; found++)
        {
            _mode.Span.Clear();
            for (var channel = 0; channel < _channels; channel++)
                ResidueOf(channel).CopyTo(ModeOf(channel));
            if (!TrySift())
                return found;
            for (var channel = 0; channel < _channels; channel++)
            {
                ModeOf(channel).CopyTo(modes[((channel * wanted + found) * _length)..]);
                TensorPrimitives.Subtract(ResidueOf(channel), ModeOf(channel), ResidueOf(channel));
            }
        }

        return wanted;
    }

    private bool TrySift()
    {
        for (var sifts = 1; ; sifts++)
        {
            if (!TryFindCorrection())
                return sifts > 1;
            TensorPrimitives.Add(_mode.Span, _correction.Span, _mode.Span);
            var removed = TensorPrimitives.SumOfSquares(_correction.Span);
            var left = TensorPrimitives.SumOfSquares(_mode.Span);
            if (removed < _options.Tolerance * left || sifts >= _options.MaxSifts)
                return true;
        }
    }

    /// <summary>The correction is minus the mean envelope, over the directions whose projections have one.</summary>
    private bool TryFindCorrection()
    {
        _correction.Span.Clear();
        var used = 0;
        for (var start = 0; start < _directions.Length; start += _channels)
        {
            Project(_directions.AsSpan(start, _channels));
            if (!_knots.TryFind(_projection))
                continue;
            used++;
            for (var channel = 0; channel < _channels; channel++)
            {
                _knots.ReadValuesFrom(ModeOf(channel));
                _envelope.SubtractFrom(_correction.Lanes.From(channel * _stride));
            }
        }

        if (used > 0)
            TensorPrimitives.Divide(_correction.Span, used, _correction.Span);
        return used > 0;
    }

    private void Project(ReadOnlySpan<float> direction)
    {
        var projection = _projection.Span[.._length];
        projection.Clear();
        for (var channel = 0; channel < _channels; channel++)
            TensorPrimitives.MultiplyAdd(ModeOf(channel), direction[channel], projection, projection);
    }

    private Span<float> ModeOf(int channel) => _mode.Span.Slice(channel * _stride, _length);

    private Span<float> ResidueOf(int channel) => _residue.AsSpan(channel * _length, _length);
}
