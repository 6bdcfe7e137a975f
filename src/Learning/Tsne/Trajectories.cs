using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Each recording's path over a t-SNE map, as the sequence that a causal network reads.</summary>
internal sealed class Trajectories
{
    private readonly SignalRuns _signal;
    private readonly Dictionary<int, float[]> _byRecording;

    /// <summary>Null for joint maps, which can place no further recording and are never saved.</summary>
    private readonly InductiveMap? _map;

    /// <summary>Paths that are found on a map when they are first needed.</summary>
    public Trajectories(SignalRuns signal, InductiveMap map)
        : this(signal, byRecording: []) => _map = map;

    /// <summary>The paths that <see cref="JointMaps"/> gave.</summary>
    public Trajectories(SignalRuns signal, Dictionary<int, float[]> byRecording)
    {
        _signal = signal;
        _byRecording = byRecording;
    }

    public float[] Sequence(int recording, CancellationToken cancellation)
    {
        if (_byRecording.TryGetValue(recording, out var known))
            return known;

        var placesByRun = new Rows[_signal.Runs];
        for (var run = 0; run < placesByRun.Length; run++)
            placesByRun[run] = _map!.Place(_signal.Points(recording, run), cancellation);
        var sequence = _signal.Interleave(placesByRun, firstRow: 0);
        _byRecording[recording] = sequence;
        return sequence;
    }

    public NetworkData ToData(Example[] examples, bool[]? isAdhd, CancellationToken cancellation)
    {
        var sequences = Array.ConvertAll(examples, example => Sequence(example.Recording, cancellation));
        var width = _signal.Steps * _signal.Runs * TsneMap.Dimensions;
        return NetworkData.OfFloats(examples.Length, width, (index, values) => sequences[index].CopyTo(values), isAdhd);
    }

    public void SaveMap(ArrayPack pack) => _map!.Save(pack);
}
