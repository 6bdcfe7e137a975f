using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using AdhdEeg.Signal.Coupling;

namespace AdhdEeg.Signal.Tests.Coupling;

public class CouplingTests
{
    private static readonly JsonNode Expected = Oracle.Load("coupling");

    private static Couplings Measure(float[] x, float[] y)
    {
        var meter = new CouplingMeter(x.Length, 128);
        return meter.Measure(meter.Profile(x), meter.Profile(y));
    }

    [Fact]
    public void Every_measure_matches_scipy_or_its_plain_formula()
    {
        var (coherence, cross, correlation, covariance, correntropy, cohentropy) = Measure(
            Expected["x"].Floats(),
            Expected["y"].Floats()
        );
        Assert.All(
            Expected["expected"].Doubles().Zip([coherence, cross, correlation, covariance, correntropy, cohentropy]),
            pair => Assert.Equal(1, pair.Second / pair.First, 1e-4)
        );
    }

    [Fact]
    public void A_signal_is_fully_coupled_with_a_scaled_copy()
    {
        var own = Measure(Expected["x"].Floats(), [.. Expected["x"].Floats().Select(value => 3 * value + 7)]);
        Assert.All([own.Coherence, own.Correlation, own.Correntropy, own.Cohentropy], value =>
            Assert.Equal(1, value, 1e-3)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(60)]
    public void The_series_matches_the_plain_mean_over_all_pairs_however_narrow_the_kernel(int taper)
    {
        double[] Scores(string name)
        {
            double[] tapered =
            [
                .. Expected[name]
                    .Doubles()[..637]
                    .Select((value, i) => value * Math.Pow(double.SinPi((i + 0.5) / 637), taper / 4.0)),
            ];
            return [.. tapered.Select(value => (value - tapered.Average()) / TensorPrimitives.StdDev<double>(tapered))];
        }

        var (x, y) = (Scores("x"), Scores("y"));
        double Quantile(double share) =>
            MathNet.Numerics.Statistics.Statistics.QuantileCustom(
                [.. x, .. y],
                share,
                MathNet.Numerics.Statistics.QuantileDefinition.R7
            );
        var width = 0.9 * Math.Min(1, (Quantile(0.75) - Quantile(0.25)) / 1.34) * Math.Pow(637, -0.2);
        double Kernel(double gap) => Math.Exp(-gap * gap / (2 * width * width));
        double Centred(double[] a, double[] b) =>
            a.Zip(b, (p, q) => Kernel(p - q)).Average() - a.Average(p => b.Average(q => Kernel(p - q)));
        Assert.Equal(
            Centred(x, y) / Math.Sqrt(Centred(x, x) * Centred(y, y)),
            Measure([.. x.Select(value => (float)value)], [.. y.Select(value => (float)value)]).Correntropy,
            5e-4
        );
    }

    [Fact]
    public void A_flat_signal_leaves_the_normalised_measures_undefined() =>
        Assert.Equal(
            new Couplings(float.NaN, 0, float.NaN, 0, float.NaN, float.NaN),
            Measure(Expected["x"].Floats(), new float[640])
        );
}
