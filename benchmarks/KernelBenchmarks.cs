using System.Diagnostics;
using System.Runtime.InteropServices;
using AdhdEeg.Signal.Coupling;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Features;
using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Benchmarks;

/// <summary>The kernels on real segments and one core, against Python on the same segments.</summary>
internal sealed class KernelBenchmarks
{
    private const int Samples = Rig.SegmentSamples;
    private const int Modes = 5;
    private const int ElectrodeStep = 8;

    private readonly Emd _emd = new(Samples);
    private readonly Spectrogram _spectrogram = new(Samples, Rig.CohortRateHz);
    private readonly float[] _modes = new float[Modes * Samples];
    private readonly byte[] _image = new byte[64 * 64];
    private readonly List<float[]> _segments;

    /// <summary>Each segment, followed by its modes.</summary>
    private readonly List<float[][]> _stacks;

    private KernelBenchmarks(List<float[]> segments)
    {
        _segments = segments;
        _stacks = segments.ConvertAll(Stack);
    }

    public static void Run(Rig rig)
    {
        var benchmarks = new KernelBenchmarks(SampleSegments(rig));
        benchmarks.WriteStacks(rig["stacks"]);
        var python = rig.Peers("kernels", rig["stacks"]);
        benchmarks.CompareTimes(python);

        var agreeing = python.Json["firstModes"]!.AsArray().Select(share => $"{100 * (double)share!:0} %");
        Rig.Show("First three modes that correlate above 0.99", string.Join(", ", agreeing));

        benchmarks.WriteImages(rig["images"]);
        var difference = rig.Peers("images", rig["stacks"], rig["images"]);
        Rig.Show("Largest difference from the peer's images", $"{difference["levels"]} levels");
    }

    /// <summary>The middle segment of every block, at a few electrodes.</summary>
    private static List<float[]> SampleSegments(Rig rig)
    {
        var segments = new List<float[]>();
        foreach (var block in rig.Blocks("covariance"))
        {
            var channels = block.Segment(block.Segments / 2).ToArray().Chunk(Samples);
            segments.AddRange(channels.Where((_, electrode) => electrode % ElectrodeStep == 0));
        }

        return segments;
    }

    private float[][] Stack(float[] segment)
    {
        _emd.Decompose(segment, _modes);
        return [segment, .. _modes.Chunk(Samples)];
    }

    private void WriteStacks(string path)
    {
        using var file = File.Create(path);
        foreach (var signal in _stacks.SelectMany(stack => stack))
            file.Write(MemoryMarshal.AsBytes<float>(signal));
    }

    private void WriteImages(string path)
    {
        using var file = File.Create(path);
        foreach (var signal in _stacks.SelectMany(stack => stack))
        {
            _spectrogram.Render(signal, _image);
            file.Write(_image);
        }
    }

    private void CompareTimes(Measured python)
    {
        var fractal = new FractalFeatures(Samples);
        var recurrence = new RecurrenceFeatures(Samples);
        var meter = new CouplingMeter(Samples, Rig.CohortRateHz);

        void RenderStack(int index)
        {
            foreach (var signal in _stacks[index])
                _spectrogram.Render(signal, _image);
        }

        void MeasureEntropy(int index) => recurrence.Measure(_segments[index], Embedding.For(_segments[index], 10));

        void CoupleWithNext(int index)
        {
            var next = (index + 1) % _segments.Count;
            meter.Measure(meter.Profile(_segments[index]), meter.Profile(_segments[next]));
        }

        Compare("Five modes", python["modes"], index => _emd.Decompose(_segments[index], _modes));
        Compare("Six images", python["images"], RenderStack);
        Compare("Six time features", python["time"], index => TimeFeatures.Of(_segments[index]));
        Compare("Higuchi dimension", python["higuchi"], index => fractal.Higuchi(_segments[index]));
        Compare("Katz dimension", python["katz"], index => fractal.Katz(_segments[index]));
        Compare("Approximate entropy (ours with two more features)", python["entropy"], MeasureEntropy);
        Compare("Six couplings of a pair", python["coupling"], CoupleWithNext);
    }

    private void Compare(string what, double theirs, Action<int> workOnSegment)
    {
        var ours = Microseconds(workOnSegment);
        Rig.Show(what, $"{ours, 8:0.0} µs against {theirs, 8:0.0} µs: {theirs / ours:0.0} times");
    }

    /// <summary>The fastest pass in a second, which leaves out compilation. The peer is timed alike.</summary>
    private double Microseconds(Action<int> workOnSegment)
    {
        var count = _segments.Count;
        var best = double.MaxValue;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < 1)
        {
            var started = Stopwatch.GetTimestamp();
            for (var index = 0; index < count; index++)
                workOnSegment(index);
            best = Math.Min(best, Stopwatch.GetElapsedTime(started).TotalMicroseconds / count);
        }

        return best;
    }
}
