using System.Numerics.Tensors;
using AdhdEeg.Signal;

namespace AdhdEeg.Recordings.Synthetic;

/// <summary>One generated child's signals, in microvolts on the base grid.</summary>
internal sealed class SyntheticSubject
{
    private readonly SyntheticOptions _options;
    private readonly SyntheticCap _cap;
    private readonly BaseGrid _grid;
    private readonly SeededRandom _random;
    private readonly double[][] _channels;

    private SyntheticSubject(SyntheticOptions options, SyntheticCap cap, BaseGrid grid, int number)
    {
        _options = options;
        _cap = cap;
        _grid = grid;
        _random = SeededRandom.Derive(options.Seed, "subject", number);
        _channels = [.. options.Electrodes.Select(_ => new double[grid.Length])];
    }

    /// <summary>
    /// Draws a subject. The class decides the hum's size, the rate of blinks and the planted difference, and
    /// nothing else.
    /// </summary>
    public static double[][] Draw(SyntheticOptions options, SyntheticCap cap, BaseGrid grid, int number, bool adhd)
    {
        var subject = new SyntheticSubject(options, cap, grid, number);
        subject.AddBackground(
            flattening: adhd && options.Difference == PlantedDifference.Complexity ? 0.7 * options.Strength : 0
        );
        subject.AddRhythm(hertz: 10, widthHz: 0.6, microvolts: 9, "O1", "O2");
        subject.AddRhythm(hertz: 20, widthHz: 2.5, microvolts: 3, "C3", "C4");
        subject.AddBlinks(adhd ? options.AdhdBlinkFactor : 1);
        subject.AddHum(adhd ? options.AdhdHumMicrovolts : options.ControlHumMicrovolts);
        if (options.Difference == PlantedDifference.Coupling)
            subject.AddPairSources(shared: adhd);
        if (options.Difference == PlantedDifference.Rhythm && adhd)
            subject.AddPlantedRhythm();
        subject.ApplyGains();
        return subject._channels;
    }

    /// <summary>
    /// A source under each electrode, with power 1 / (1 + f^exponent), which its neighbours pick up too.
    /// </summary>
    private void AddBackground(double flattening)
    {
        var exponent = 1.5 + Trait(0.12);
        var sources = _grid.Noise(_random, _channels.Length, hertz => 1 / (1 + Math.Pow(hertz, exponent)));
        if (flattening > 0)
        {
            var flatter = _grid.Noise(_random, _channels.Length, hertz =>
                1 / (1 + Math.Pow(hertz, exponent - flattening))
            );
            sources = [.. sources.Select((source, channel) => _cap.IsPlanted(channel) ? flatter[channel] : source)];
        }

        for (var channel = 0; channel < _channels.Length; channel++)
        {
            var weights = _cap.Mixing(channel);
            for (var source = 0; source < sources.Length; source++)
                Add(channel, sources[source], 18 * weights[source]);
        }
    }

    private void AddRhythm(double hertz, double widthHz, double microvolts, params string[] centres)
    {
        var peakHz = Math.Clamp(hertz * Factor(0.06), 1, _grid.BandHz);
        var size = microvolts * Factor(0.35);
        var sources = _grid.Noise(_random, centres.Length, frequency => Bell((frequency - peakHz) / widthHz));
        foreach (var (centre, source) in centres.Zip(sources))
            Spread(source, channel => size * _cap.Reach(centre, channel));
    }

    /// <summary>
    /// Bumps about 0.3 s long, at random times. At a factor of 1 they are five seconds apart on average.
    /// </summary>
    private void AddBlinks(double rateFactor)
    {
        var blinks = new double[_grid.Length];
        var meanGapSeconds = 5 * Factor(0.3) / rateFactor;
        var width = 0.07 * _grid.RateHz;
        for (var peak = Gap(); peak < blinks.Length; peak += Gap())
        {
            var height = _options.BlinkSize * _random.NextDouble(60, 120);
            for (var i = (int)Math.Max(0, peak - 6 * width); i < Math.Min(blinks.Length, peak + 6 * width); i++)
                blinks[i] += height * Bell((i - peak) / width);
        }

        Spread(blinks, _cap.BlinkReach);

        double Gap() => -Math.Log(1 - _random.NextDouble()) * meanGapSeconds * _grid.RateHz;
    }

    private void AddHum(double microvolts)
    {
        // An amplifier's anti-alias filter removes hum that its rate cannot hold.
        if (_options.MainsHz >= _grid.BandHz)
            return;
        var size = microvolts * Factor(0.4);
        var phase = _random.NextDouble(0, Math.Tau);
        Spread(_grid.Sine(_options.MainsHz, _ => phase), _ => size * Factor(0.2));
    }

    /// <summary>Its phase wanders and its amplitude stays, so that every segment shows it.</summary>
    private void AddPlantedRhythm()
    {
        var hertz = _options.RhythmHz * Factor(0.03);
        var size = 28 * _options.Strength * Factor(0.1);
        var wander = _grid.Noise(_random, 1, frequency => Bell(frequency / 0.3))[0];
        var phase = _random.NextDouble(0, Math.Tau);
        Spread(_grid.Sine(hertz, i => phase + wander[i]), channel => _cap.IsPlanted(channel) ? size : 0);
    }

    /// <summary>The lag lets measures that ignore instantaneous coupling see it too.</summary>
    private void AddPairSources(bool shared)
    {
        var sources = _grid.Noise(_random, 2, frequency => 1 / (1 + Math.Pow(frequency / 20, 2)));
        var second = sources[shared ? 0 : 1];
        var lag = (int)Math.Round(0.012 * _grid.RateHz);
        Add(_cap.Pair.First, sources[0], 25 * _options.Strength);
        Add(_cap.Pair.Second, [.. second[^lag..], .. second[..^lag]], 25 * _options.Strength);
    }

    private void ApplyGains()
    {
        var gain = Factor(0.2);
        foreach (var channel in _channels)
            TensorPrimitives.Multiply<double>(channel, gain * Factor(0.1), channel);
    }

    private void Spread(double[] source, Func<int, double> weight)
    {
        for (var channel = 0; channel < _channels.Length; channel++)
            Add(channel, source, weight(channel));
    }

    private void Add(int channel, double[] source, double weight) =>
        TensorPrimitives.MultiplyAdd<double>(source, weight, _channels[channel], _channels[channel]);

    private double Trait(double spread) => _random.NextGaussian(0, spread * _options.IndividualDifferences);

    private double Factor(double spread) => Math.Exp(Trait(spread));

    private static double Bell(double deviations) => Math.Exp(-deviations * deviations / 2);
}
