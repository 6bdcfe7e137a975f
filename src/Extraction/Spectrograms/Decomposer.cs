using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction.Spectrograms;

/// <summary>
/// Splits a segment's electrodes into modes, by the decomposition that a study names. One thread uses it at a time.
/// </summary>
public sealed class Decomposer
{
    private readonly int _samples;
    private readonly int _valuesPerElectrode;
    private readonly Split _split;

    /// <summary>The modes of all electrodes, for a decomposition that finds them together. Otherwise null.</summary>
    private readonly float[]? _jointModes;
    private int _jointFound;

    public Decomposer(Study study, int electrodes, int samples)
    {
        var settings = study.Extract.Modes;
        var options = new SiftOptions(settings.Tolerance, settings.MaxSifts);
        _samples = samples;
        _valuesPerElectrode = settings.Count * samples;
        _split = study.Extract.Decomposition switch
        {
            "emd" => new Emd(samples, options).Decompose,
            "eemd" => new EnsembleEmd(samples, settings.Trials, settings.Noise, study.Seed, options).Decompose,
            "memd" => new MultivariateEmd(electrodes, samples, settings.Directions, study.Seed, options).Decompose,
            "itd" => new Itd(samples).Decompose,
            var other => throw new StudyException($"extract.decomposition: there is no decomposition named {other}."),
        };
        if (study.Extract.Decomposition == "memd")
            _jointModes = new float[electrodes * _valuesPerElectrode];
    }

    private delegate int Split(ReadOnlySpan<float> signal, Span<float> modes);

    /// <summary>
    /// Writes one electrode's modes, fastest first, and returns how many were found. Ask for a segment's electrode 0
    /// before its others.
    /// </summary>
    public int Decompose(ReadOnlySpan<float> segment, int electrode, Span<float> modes)
    {
        if (_jointModes is null)
            return _split(segment.Slice(electrode * _samples, _samples), modes);
        if (electrode == 0)
            _jointFound = _split(segment, _jointModes);
        _jointModes.AsSpan(electrode * _valuesPerElectrode, _valuesPerElectrode).CopyTo(modes);
        return _jointFound;
    }
}
