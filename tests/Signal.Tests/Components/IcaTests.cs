using AdhdEeg.Signal.Components;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Signal.Tests.Components;

public class IcaTests
{
    private const int Samples = 10_007;

    [Theory]
    [Trait("Fits", "LargeIca")]
    [InlineData(2, 1)]
    [InlineData(7, 2)]
    [InlineData(19, 3)]
    [InlineData(32, 4)]
    public void Sources_with_heavy_and_light_tails_are_recovered(int count, int seed)
    {
        var sources = Sources(count, seed);
        var channels = Mix(sources, count, seed);

        var ica = Ica.Fit(channels, seed, TestContext.Current.CancellationToken);

        Assert.True(ica.Converged);
        AssertRecovers(sources, ica, channels);
    }

    [Fact]
    public void An_average_reference_costs_one_component()
    {
        var sources = Sources(7, seed: 5);
        var channels = Mix(sources, 8, seed: 5);
        for (var at = 0; at < Samples; at++)
        {
            var mean = channels.Average(channel => channel[at]);
            Array.ForEach(channels, channel => channel[at] -= mean);
        }

        var ica = Ica.Fit(channels, seed: 1, TestContext.Current.CancellationToken);

        Assert.Equal(7, ica.Maps.Count);
        AssertRecovers(sources, ica, channels);
    }

    [Fact]
    public void Components_times_their_maps_sum_to_the_channels()
    {
        var channels = Mix(Sources(5, seed: 6), 5, seed: 6);
        var ica = Ica.Fit(channels, seed: 1, TestContext.Current.CancellationToken);
        var found = Enumerable.Range(0, 5).Select(component => ica.Source(component, channels)).ToList();

        for (var at = 0; at < Samples; at += 101)
            Assert.Equal(channels[3][at], found.Zip(ica.Maps).Sum(each => each.First[at] * each.Second[3]), 1e-3);
        Assert.All(found, source => Assert.Equal(1, source.PopulationStandardDeviation(), 1e-3));
    }

    [Fact]
    public void One_seed_gives_the_same_bits_and_the_unit_does_not_matter()
    {
        var channels = Mix(Sources(6, seed: 7), 6, seed: 7);
        var inVolts = Array.ConvertAll(channels, channel => Array.ConvertAll(channel, sample => sample * 1e-6f));
        var cancellation = TestContext.Current.CancellationToken;

        var ica = Ica.Fit(channels, seed: 3, cancellation);

        Assert.Equal(ica.Filters, Ica.Fit(channels, seed: 3, cancellation).Filters);
        Assert.Equal(ica.Maps[0][0], 1e6 * Ica.Fit(inVolts, seed: 3, cancellation).Maps[0][0], 1e-2);
    }

    [Fact]
    public void Constant_channels_have_no_components()
    {
        float[][] channels = [new float[100], [.. Enumerable.Repeat(3f, 100)]];

        Assert.Empty(Ica.Fit(channels, seed: 1, TestContext.Current.CancellationToken).Maps);
    }

    [Fact]
    public void The_kernel_agrees_with_the_plain_sums()
    {
        const int Size = 5;
        var random = new SeededRandom(8);
        var data = Matrix<double>.Build.Dense(Size, 700, (_, _) => (float)Math.Pow(random.NextGaussian(), 3));
        var unmixing = Matrix<double>.Build.Dense(Size, Size, (_, _) => (float)random.NextGaussian(0, 0.5));
        var blocks = new SampleBlocks(Size, data.ColumnCount);
        foreach (var (row, at, value) in data.EnumerateIndexed())
            blocks.Row(at / SampleBlocks.Length, row)[at % SampleBlocks.Length] = (float)value;

        var moments = new TanhKernel(blocks).Measure(unmixing);

        var sources = unmixing * data;
        var tanh = sources.PointwiseTanh();
        var slopes = 1 - tanh.PointwisePower(2);
        Near(sources.PointwiseCosh().PointwiseLog().RowSums(), moments.LogCosh);
        Near(slopes.RowSums(), moments.Slopes);
        Near(tanh.TransposeAndMultiply(sources).Enumerate(), moments.TanhBySource.Enumerate());
        Near(slopes.TransposeAndMultiply(sources.PointwisePower(2)).Enumerate(), moments.SlopeBySquare.Enumerate());

        void Near(IEnumerable<double> sums, IEnumerable<double> means) =>
            Assert.Equal(sums, means, (sum, mean) => Math.Abs(sum / data.ColumnCount - mean) < 1e-5);
    }

    private static void AssertRecovers(double[][] sources, Ica ica, float[][] channels)
    {
        var found = ica.Maps.Select((_, index) => ica.Source(index, channels).Select(value => (double)value).ToArray());
        var components = found.ToList();
        foreach (var source in sources)
            Assert.InRange(components.Max(component => Math.Abs(Correlation.Pearson(source, component))), 0.99, 1);
    }

    /// <summary>Laplacian noise, uniform noise, a sine and rare spikes, in turn.</summary>
    private static double[][] Sources(int count, int seed)
    {
        var random = new SeededRandom(seed);
        return [.. Enumerable.Range(0, count).Select(Source)];

        double[] Source(int number) => [.. Enumerable.Range(0, Samples).Select(at => Sample(number, at))];

        double Sample(int number, int at) =>
            (number % 4) switch
            {
                0 => Math.Log(1 - random.NextDouble()) - Math.Log(1 - random.NextDouble()),
                1 => random.NextDouble(-1, 1),
                2 => Math.Sin(at * 0.1 * Math.Log(number + 1.3)),
                _ => random.NextGaussian(0, random.Next(30) == 0 ? 5 : 0.1),
            };
    }

    private static float[][] Mix(double[][] sources, int channels, int seed)
    {
        var random = SeededRandom.Derive(seed, "mixing");
        var mixing = Matrix<double>.Build.Dense(channels, sources.Length, (_, _) => random.NextGaussian());
        return (mixing * Matrix<double>.Build.DenseOfRowArrays(sources)).ToSingle().ToRowArrays();
    }
}
