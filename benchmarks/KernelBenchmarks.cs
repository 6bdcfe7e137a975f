using System.Diagnostics;
using System.Runtime.InteropServices;
using AdhdEeg.Signal.Coupling;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Features;
using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Benchmarks;

/// <summary>The kernels on real segments and one core, against Python on the same segments.</summary>
internal static class KernelBenchmarks
{
    private const int Samples = 640;

    public static void Run(Rig rig)
    {
        List<float[]> segments =
        [
            .. rig.Blocks("covariance")
                .SelectMany(block =>
                    block
                        .Segment(block.Segments / 2)
                        .ToArray()
                        .Chunk(Samples)
                        .Where((_, electrode) => electrode % 8 == 0)
                ),
        ];
        var (emd, spectrogram, modes, image) = (
            new Emd(Samples),
            new Spectrogram(Samples, 128),
            new float[5 * Samples],
            new byte[4096]
        );
        var stacks = segments.ConvertAll(segment =>
        {
            emd.Decompose(segment, modes);
            return modes.Chunk(Samples).Prepend(segment).ToArray();
        });
        File.WriteAllBytes(
            rig["stacks"],
            MemoryMarshal.AsBytes<float>([.. stacks.SelectMany(stack => stack).SelectMany(signal => signal)])
        );
        var python = rig.Peers("kernels", rig["stacks"]);

        var (fractal, recurrence, meter) = (
            new FractalFeatures(Samples),
            new RecurrenceFeatures(Samples),
            new CouplingMeter(Samples, 128)
        );
        (string Key, string What, Action<int> Work)[] kernels =
        [
            ("modes", "Five modes", index => emd.Decompose(segments[index], modes)),
            ("images", "Six images", index =>
                Array.ForEach(stacks[index], signal => spectrogram.Render(signal, image))
            ),
            ("time", "Six time features", index => TimeFeatures.Of(segments[index])),
            ("higuchi", "Higuchi dimension", index => fractal.Higuchi(segments[index])),
            ("katz", "Katz dimension", index => fractal.Katz(segments[index])),
            ("entropy", "Approximate entropy (ours with two more features)", index =>
                recurrence.Measure(segments[index], Embedding.For(segments[index], 10))
            ),
            ("coupling", "Six couplings of a pair", index =>
                meter.Measure(meter.Profile(segments[index]), meter.Profile(segments[(index + 1) % segments.Count]))
            ),
        ];
        foreach (var (key, what, work) in kernels)
        {
            var ours = Microseconds(segments.Count, work);
            Rig.Show(what, $"{ours, 8:0.0} µs against {python[key], 8:0.0} µs: {python[key] / ours:0.0} times");
        }

        var agreeing = python.Json["firstModes"]!.AsArray().Select(share => $"{100 * (double)share!:0} %");
        Rig.Show("First three modes that correlate above 0.99", string.Join(", ", agreeing));
        File.WriteAllBytes(
            rig["images"],
            [
                .. stacks
                    .SelectMany(stack => stack)
                    .SelectMany(signal =>
                    {
                        spectrogram.Render(signal, image);
                        return image.ToArray();
                    }),
            ]
        );
        Rig.Show(
            "Largest difference from the peer's images",
            $"{rig.Peers("images", rig["stacks"], rig["images"])["levels"]} levels"
        );
    }

    /// <summary>The fastest pass in a second, which leaves out compilation. The peer is timed alike.</summary>
    private static double Microseconds(int count, Action<int> work)
    {
        var best = double.MaxValue;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1; )
        {
            var started = Stopwatch.GetTimestamp();
            for (var index = 0; index < count; index++)
                work(index);
            best = Math.Min(best, Stopwatch.GetElapsedTime(started).TotalMicroseconds / count);
        }

        return best;
    }
}
