using System.Numerics.Tensors;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>
/// Ensemble EMD (Wu and Huang, 2009): the mean modes of many copies of a signal, each with white noise added. Each
/// noise is used twice, with opposite signs (Yeh, Shieh and Huang, 2010), so that none is left in the sum of the modes
/// and the residue. The noises are drawn once, so the modes depend on the signal and the seed alone.
/// One thread uses an instance at a time.
/// </summary>
public sealed class EnsembleEmd
{
    private readonly Emd _emd;
    private readonly int _trials;
    private readonly float _noiseLevel;
    private readonly float[] _noises;
    private readonly float[] _noisy;
    private readonly float[] _residue;
    private float[] _trialModes = [];

    /// <summary>Prepares for signals of <paramref name="length"/> samples.</summary>
    /// <param name="length">The samples in each signal.</param>
    /// <param name="trials">The copies to average, rounded up to an even number.</param>
    /// <param name="noiseLevel">The noise's standard deviation over the signal's.</param>
    /// <param name="seed">Decides the noises.</param>
    /// <param name="options">When sifting stops.</param>
    public EnsembleEmd(int length, int trials, double noiseLevel, long seed, SiftOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trials);
        ArgumentOutOfRangeException.ThrowIfNegative(noiseLevel);
        _emd = new(length, options);
        _trials = trials + trials % 2;
        _noiseLevel = (float)noiseLevel;
        _noises = new float[checked(_trials / 2 * length)];
        _noisy = new float[length];
        _residue = new float[length];
        SeededRandom.Derive(seed, "ensemble").FillGaussian<float>(_noises);
    }

    /// <inheritdoc cref="Emd.Residue"/>
    public ReadOnlySpan<float> Residue => _residue;

    /// <summary>
    /// Writes as many modes as <paramref name="modes"/> has room for, one after another, fastest first.
    /// </summary>
    /// <returns>The most that any copy had.</returns>
    public int Decompose(ReadOnlySpan<float> signal, Span<float> modes)
    {
        var length = _noisy.Length;
        var wanted = ModeLayout.Count(length, signal, modes);
        if (_trialModes.Length != modes.Length)
            _trialModes = new float[modes.Length];

        // Measured from the first sample, a constant signal has no deviation at all, and so gets no noise.
        TensorPrimitives.Subtract(signal, signal[0], _noisy);
        var amplitude = _noiseLevel * TensorPrimitives.StdDev<float>(_noisy);
        var found = 0;
        modes.Clear();
        for (var trial = 0; trial < _trials; trial++)
        {
            TensorPrimitives.MultiplyAdd(
                _noises.AsSpan(trial / 2 * length, length),
                trial % 2 == 0 ? amplitude : -amplitude,
                signal,
                _noisy
            );
            found = Math.Max(found, _emd.Decompose(_noisy, _trialModes));
            TensorPrimitives.Add(modes, _trialModes, modes);
        }

        TensorPrimitives.Divide(modes, _trials, modes);
        signal.CopyTo(_residue);
        for (var mode = 0; mode < wanted; mode++)
            TensorPrimitives.Subtract(_residue, modes.Slice(mode * length, length), _residue);
        return found;
    }
}
