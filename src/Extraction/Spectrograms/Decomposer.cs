using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction.Spectrograms;

/// <summary>Splits a segment's electrodes into modes, by the decomposition that a study names. One thread uses it at a time.</summary>
public sealed class Decomposer
{
    private readonly int _samples,
        _count;
    private readonly Split _split;
    private readonly float[]? _joint;

    public Decomposer(Study study, int electrodes, int samples)
    {
        var settings = study.Extract.Modes;
        var options = new SiftOptions(settings.Tolerance, settings.MaxSifts);
        (_samples, _count) = (samples, settings.Count);
        _split = study.Extract.Decomposition switch
        {
            "eemd" => new EnsembleEmd(samples, settings.Trials, settings.Noise, study.Seed, options).Decompose,
            "memd" => new MultivariateEmd(electrodes, samples, settings.Directions, study.Seed, options).Decompose,
            "itd" => new Itd(samples).Decompose,
            _ => new Emd(samples, options).Decompose,
        };
        _joint = study.Extract.Decomposition == "memd" ? new float[electrodes * _count * samples] : null;
    }

    private delegate int Split(ReadOnlySpan<float> signal, Span<float> modes);

    private int Found { get; set; }

    /// <summary>Writes one electrode's modes, fastest first, and returns how many were found. A segment's electrodes are asked for from the first.</summary>
    public int Decompose(ReadOnlySpan<float> segment, int electrode, Span<float> modes)
    {
        if (_joint is null)
            return _split(segment.Slice(electrode * _samples, _samples), modes);
        if (electrode == 0)
            Found = _split(segment, _joint);
        _joint.AsSpan(electrode * _count * _samples, _count * _samples).CopyTo(modes);
        return Found;
    }
}
