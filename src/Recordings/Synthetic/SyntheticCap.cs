using System.Numerics;
using System.Numerics.Tensors;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Synthetic;

/// <summary>Where a generated cohort's channels sit, and so how much of each source they pick up.</summary>
internal sealed class SyntheticCap
{
    private static readonly Vector3 Eyes = Vector3.Normalize(new Vector3(0, 1, -0.35f));

    private readonly SyntheticOptions _options;
    private readonly string?[] _electrodes;

    public SyntheticCap(SyntheticOptions options)
    {
        _options = options;
        _electrodes = [.. options.Electrodes.Select(ElectrodeNames.Resolve)];
        if (
            options.Region is { } region
            && !_electrodes.Any(electrode => electrode is not null && Montage.RegionOf(electrode) == region)
        )
            throw new ArgumentException($"No electrode lies in the region {region}.", nameof(options));
    }

    public (int First, int Second) Pair => (IndexOf(_options.Pair.First), IndexOf(_options.Pair.Second));

    /// <summary>The weight of the source under each channel. Their squares sum to one.</summary>
    public double[] Mixing(int channel)
    {
        double[] weights =
        [
            .. _electrodes.Select(
                (_, source) => source == channel ? 1 : 0.5 * Falloff(PositionOf(source), PositionOf(channel), 0.6)
            ),
        ];
        TensorPrimitives.Divide<double>(weights, TensorPrimitives.Norm<double>(weights), weights);
        return weights;
    }

    public double Reach(string centre, int channel) => Falloff(Montage.Position(centre), PositionOf(channel), 0.8);

    public double BlinkReach(int channel) =>
        ElectrodeNames.KindOf(_options.Electrodes[channel]) == ChannelKind.Eog
            ? 2
            : Falloff(Eyes, PositionOf(channel), 0.6);

    public bool IsPlanted(int channel) =>
        _electrodes[channel] is { } electrode
        && Montage.RegionOf(electrode) is { } region
        && region == (_options.Region ?? region);

    private static double Falloff(Vector3? from, Vector3? to, double width) =>
        from is { } a && to is { } b ? Math.Exp(-Vector3.DistanceSquared(a, b) / (2 * width * width)) : 0;

    private Vector3? PositionOf(int channel) =>
        _electrodes[channel] is { } electrode ? Montage.Position(electrode) : null;

    private int IndexOf(string label) =>
        Array.IndexOf(_electrodes, ElectrodeNames.Resolve(label) ?? label) is >= 0 and var index
            ? index
            : throw new ArgumentException($"The cohort has no electrode {label}.", nameof(label));
}
