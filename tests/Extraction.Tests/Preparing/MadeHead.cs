using System.Numerics;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;

namespace AdhdEeg.Extraction.Tests.Preparing;

/// <summary>
/// Two minutes of a child's 19 electrodes at 128 Hz, to which a test adds artefacts. There is a rhythm at 6 Hz around
/// Fz, which of all the brain's is the most like a blink.
/// </summary>
internal sealed class MadeHead
{
    public const int RateHz = 128;
    public const int Seconds = 120;
    private const int Length = RateHz * Seconds;

    private readonly int _seed;
    private readonly OrderedDictionary<string, double[]> _channels = [];

    public MadeHead(int seed)
    {
        _seed = seed;
        foreach (var electrode in SyntheticOptions.TenTwenty)
            _channels[electrode] = new double[Length];
        foreach (var electrode in SyntheticOptions.TenTwenty)
            Add(Background(electrode), other => 8 * Reach(electrode, other, width: 0.7));
        Add(Rhythm, electrode => 15 * Reach("Fz", electrode, width: 0.7));
    }

    public static double[] Rhythm { get; } = Over(time => Math.Sin(Math.Tau * 6 * time + 2 * Math.Sin(0.9 * time)));

    public static double[] Over(Func<double, double> signal) =>
        [.. Enumerable.Range(0, Length).Select(at => signal((double)at / RateHz))];

    public static double Reach(string centre, string electrode, double width)
    {
        var distance = Vector3.Distance(Montage.Position(centre)!.Value, Montage.Position(electrode)!.Value);
        return Math.Exp(-Math.Pow(distance / width, 2));
    }

    /// <summary>The share of a blink that reaches an electrode, by its row.</summary>
    public static double BlinkShare(string electrode) =>
        electrode switch
        {
            ['F', 'p', _] => 1,
            ['F', ..] => 0.4,
            ['C' or 'T', ..] => 0.18,
            ['P', ..] => 0.09,
            _ => 0.03,
        };

    /// <summary>Bumps of 100-200 µV, at gaps that vary by a half either way.</summary>
    public double[] Blinks(double perMinute) => Events("blinks", 60 / perMinute, jitter: 0.5, width: 0.07, 100, 200);

    /// <summary>Spikes at 85 a minute.</summary>
    public double[] Pulse() => Events("pulse", 60.0 / 85, jitter: 0.08, width: 0.012, 90, 100);

    /// <summary>A gaze that jumps to a new side about once a second.</summary>
    public double[] Glances()
    {
        var random = SeededRandom.Derive(_seed, "glances");
        var gaze = 0.0;
        return Over(_ => random.Next(RateHz) == 0 ? gaze = random.NextDouble(-60, 60) : gaze);
    }

    public double[] Noise(string name, double microvolts)
    {
        var random = SeededRandom.Derive(_seed, "noise", name);
        return Over(_ => random.NextGaussian(0, microvolts));
    }

    /// <summary>Noise whose power falls with frequency, and whose size waxes and wanes.</summary>
    public double[] Background(string name)
    {
        var random = SeededRandom.Derive(_seed, "background", name);
        var (phase, period) = (random.NextDouble(0, Math.Tau), random.NextDouble(2, 9));
        var level = 0.0;
        return Over(time =>
            level = 0.85 * level + random.NextGaussian(0, 0.6 + 0.3 * Math.Sin(Math.Tau * time / period + phase))
        );
    }

    public MadeHead Add(double[] source, Func<string, double> weight)
    {
        foreach (var electrode in SyntheticOptions.TenTwenty)
            _channels[electrode] =
            [
                .. _channels[electrode].Zip(source, (sample, added) => sample + weight(electrode) * added),
            ];
        return this;
    }

    /// <summary>Adds a channel, or replaces one.</summary>
    public MadeHead With(string label, double[] signal)
    {
        _channels[label] = signal;
        return this;
    }

    /// <param name="rename">Gives each channel's label.</param>
    public MadeRecording Record(Func<string, string>? rename = null)
    {
        var labels = string.Join(' ', _channels.Keys.Select(rename ?? (label => label)));
        double[][] signals = [.. _channels.Values];
        return new MadeRecording(labels, RateHz, Seconds, (channel, time) =>
            signals[channel][(int)Math.Round(time * RateHz)]
        );
    }

    private double[] Events(string name, double gap, double jitter, double width, double lowest, double highest)
    {
        var random = SeededRandom.Derive(_seed, name);
        var events = new List<(double Time, double Height)>();
        for (var time = gap / 2; time < Seconds; time += gap * random.NextDouble(1 - jitter, 1 + jitter))
            events.Add((time, random.NextDouble(lowest, highest)));
        return Over(time => events.Sum(each => each.Height * Math.Exp(-Math.Pow((time - each.Time) / width, 2) / 2)));
    }
}
