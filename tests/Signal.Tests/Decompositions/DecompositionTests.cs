using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Spectra;
using CsCheck;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Signal.Tests.Decompositions;

public class DecompositionTests
{
    private static readonly JsonNode Expected = Oracle.Load("modes");

    /// <summary>Noise of any length, either smooth or rounded to a few levels so that it has flat tops.</summary>
    private static readonly Gen<float[]> Signals = Gen.Select(
        Gen.Int[1, 700],
        Gen.Int,
        Gen.Bool,
        (length, seed, coarse) => Noise(length, seed, coarse)
    );

    private static float[] Noise(int length, long seed, bool coarse = false)
    {
        var random = new SeededRandom(seed);
        var walk = 0.0;
        return
        [
            .. Enumerable
                .Range(0, length)
                .Select(_ => walk = 0.8 * walk + random.NextGaussian())
                .Select(value => (float)(coarse ? Math.Round(Math.Clamp(value, -2, 2)) : value)),
        ];
    }

    private static void ForAll(Action<float[]> check)
    {
        var random = new PCG(1, 1);
        for (var trial = 0; trial < 300; trial++)
            check(Signals.Generate(random, null, out _));
    }

    private static void AssertSum(float[] signal, float[] modes, float[] residue)
    {
        for (var i = 0; i < signal.Length; i++)
            Assert.Equal(signal[i], residue[i] + modes.Where((_, at) => at % signal.Length == i).Sum(), 2e-3);
    }

    [Fact]
    public void Modes_and_residue_sum_to_the_input() =>
        ForAll(signal =>
        {
            var emd = new Emd(signal.Length);
            var modes = new float[5 * signal.Length];
            emd.Decompose(signal, modes);
            AssertSum(signal, modes, emd.Residue.ToArray());
        });

    [Theory]
    [InlineData(0f)]
    [InlineData(0.5f)]
    public void Constant_and_monotonic_signals_have_no_modes(float slope)
    {
        float[] signal = [.. Enumerable.Range(0, 641).Select(i => 3 + slope * i)];
        var emd = new Emd(641);
        var modes = Enumerable.Repeat(9f, 3 * 641).ToArray();
        Assert.Equal(0, emd.Decompose(signal, modes));
        Assert.All(modes, value => Assert.Equal(0, value));
        Assert.Equal(signal, emd.Residue.ToArray());
    }

    [Fact]
    public void A_flat_top_counts_once_at_its_middle()
    {
        var positions = new int[16];
        Assert.Equal([2, 6], positions[..Extrema.Find([0, 1, 1, 1, 0, -1, -2, -2, 0, 0], positions)]);
    }

    [Fact]
    public void The_tuned_sifting_matches_the_plain_one_up_to_the_ends() => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var signal = Noise(97 + 9 * seed, seed);
            var mode = new float[97 + 9 * seed];
            new Emd(signal.Length).Decompose(signal, mode);
            Oracle.Close(PlainEmd.FirstMode([.. signal.Select(value => (double)value)]), mode, 1e-3);
        });

    [Theory]
    [InlineData(0, 0.9)]
    [InlineData(1, 0.85)]
    [InlineData(2, 0.7)]
    public void Modes_agree_with_pythons_emd_away_from_the_ends(int mode, double share)
    {
        var agreeing = Expected["segments"]!
            .AsArray()
            .Select(
                (segment, index) =>
                {
                    var modes = new float[3 * 640];
                    new Emd(640).Decompose(segment.Floats(), modes);
                    return
                        Correlation.Pearson(
                            Expected["modes"]![index]![mode].Doubles(),
                            Enumerable.Range(0, 128).Select(i => (double)modes[mode * 640 + 64 + 4 * i])
                        ) > 0.99
                        ? 1.0
                        : 0;
                }
            );
        Assert.InRange(agreeing.Average(), share, 1);
    }

    [Fact]
    public void Decomposing_and_drawing_allocate_nothing()
    {
        var signal = Noise(640, 1);
        var emd = new Emd(640);
        var spectrogram = new Spectrogram(640, 128);
        var modes = new float[5 * 640];
        var image = new byte[4096];
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            emd.Decompose(signal, modes);
            spectrogram.Render(signal, image);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void Rotation_components_and_baseline_sum_to_the_input() =>
        ForAll(signal =>
        {
            var itd = new Itd(signal.Length);
            var components = new float[3 * signal.Length];
            itd.Decompose(signal, components);
            AssertSum(signal, components, itd.Residue.ToArray());
        });

    [Fact]
    public void Rotation_components_have_positive_maxima_and_negative_minima() =>
        Assert.All(Enumerable.Range(0, 50), seed =>
        {
            var components = new float[3 * 640];
            var positions = new int[640];
            new Itd(640).Decompose(Noise(640, seed), components);
            foreach (var component in components.Chunk(640))
            {
                var extrema = positions[..Extrema.Find(component, positions)][2..^2];
                Assert.All(extrema, at =>
                    Assert.True(component[at] > component[at - 1] ? component[at] > -1e-5 : component[at] < 1e-5)
                );
            }
        });

    [Fact]
    public void Ensemble_modes_depend_on_the_seed_alone()
    {
        static float[] Modes(long seed)
        {
            var ensemble = new EnsembleEmd(320, 10, 0.2, seed);
            var modes = new float[3 * 320];
            ensemble.Decompose(Noise(320, 5), modes);
            return modes;
        }

        Assert.Equal(Modes(1), Modes(1));
        Assert.NotEqual(Modes(1), Modes(2));
    }

    [Fact]
    public void Multivariate_sifting_puts_a_shared_tone_in_the_same_mode()
    {
        // Alone, the second channel would have the slow tone as its first mode.
        var fast = Tone(0.15, 640);
        var slow = Tone(0.02, 640);
        var modes = new float[2 * 3 * 640];
        new MultivariateEmd(2, 640, 32, 1).Decompose([.. fast.Zip(slow, (a, b) => a + b), .. slow], modes);
        int ModeOf(int channel) =>
            Enumerable
                .Range(0, 3)
                .MaxBy(mode => TensorPrimitives.Dot<float>(slow, modes.AsSpan((3 * channel + mode) * 640, 640)));
        Assert.Equal([1, 1], [ModeOf(0), ModeOf(1)]);
    }

    [Fact]
    public void Variational_modes_recover_tones_that_channels_share()
    {
        double[] centres = [0.03, 0.14, 0.3];
        float[][] gains =
        [
            [1, 2, 0.5f],
            [-2, 0, 1],
        ];
        var tones = Array.ConvertAll(centres, centre => Tone(centre, 1280));
        var modes = new float[2 * 3 * 1280];
        var found = new VariationalModes(1280).Decompose(
            [
                .. gains.SelectMany(own =>
                    Enumerable.Range(0, 1280).Select(i => 50 + own.Zip(tones, (gain, tone) => gain * tone[i]).Sum())
                ),
            ],
            modes
        );
        Oracle.Close(centres, found, 2e-3);
        foreach (var (index, mode) in modes.Chunk(1280).Index())
            Assert.All(Enumerable.Range(100, 1080), i =>
                Assert.Equal(gains[index / 3][index % 3] * tones[index % 3][i], mode[i], 0.03)
            );
    }

    private static float[] Tone(double cyclesPerSample, int length) =>
        [.. Enumerable.Range(0, length).Select(i => (float)Math.Sin(Math.Tau * cyclesPerSample * i + 1))];
}
