using AdhdEeg.Signal.Features;

namespace AdhdEeg.Signal.Tests.Features;

public class FeatureTests
{
    private static float[] Series(int length, Func<int, double> sample) =>
        [.. Enumerable.Range(0, length).Select(i => (float)sample(i))];

    private static Recurrences Recurrences(float[] signal, Embedding embedding) =>
        new RecurrenceFeatures(signal.Length).Measure(signal, embedding);

    [Fact]
    public void All_twelve_match_antropy_scipy_or_the_plain_formula()
    {
        var expected = Oracle.Load("features");
        var x = expected["x"].Floats();
        var time = TimeFeatures.Of(x);
        var fractal = new FractalFeatures(640);
        var embedding = Embedding.For(x, 10);
        var pairs = Recurrences(x, embedding);
        Assert.Equal(new Embedding(10, (int)expected["lag"]!, (int)expected["theiler"]!), embedding);
        float[] actual =
        [
            time.Activity,
            time.Mobility,
            time.Complexity,
            time.PeakToPeak,
            time.Skewness,
            time.Kurtosis,
            pairs.Lyapunov,
            pairs.CorrelationDimension,
            fractal.Higuchi(x),
            fractal.Katz(x),
            fractal.Hurst(x),
            pairs.ApproximateEntropy,
        ];
        Assert.All(expected["time"].Doubles().Concat(expected["nonlinear"].Doubles()).Zip(actual), pair =>
            Assert.Equal(1, pair.Second / pair.First, 1e-3)
        );
    }

    [Fact]
    public void A_sine_has_its_known_values()
    {
        var sine = Series(4000, i => 2 * Math.Sin(0.05 * i));
        var time = TimeFeatures.Of(sine);
        var pairs = Recurrences(sine, Embedding.For(sine, 10));
        Oracle.Close(
            [2, 0.05, 1, 4, 0, -1.5],
            [time.Activity, time.Mobility, time.Complexity, time.PeakToPeak, time.Skewness, time.Kurtosis],
            5e-3
        );
        Assert.Equal(1, new FractalFeatures(4000).Higuchi(sine), 0.02);
        Assert.Equal(1, pairs.CorrelationDimension, 0.1);
        Assert.Equal(0, pairs.Lyapunov, 0.01);
    }

    [Fact]
    public void White_noise_has_its_known_values()
    {
        var random = new SeededRandom(1);
        var noise = Series(8192, _ => random.NextGaussian());
        var fractal = new FractalFeatures(8192);
        Assert.Equal(Math.Sqrt(2), TimeFeatures.Of(noise).Mobility, 0.02);
        Assert.Equal(2, fractal.Higuchi(noise), 0.02);
        Assert.Equal(0.5, fractal.Hurst(noise), 0.08);
        Assert.Equal(2.19, Recurrences(noise, new Embedding(2, 1, 1)).ApproximateEntropy, 0.06);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void Fractional_brownian_motion_has_dimension_two_less_its_exponent(double hurst)
    {
        // The Cholesky factor of its increments' covariance gives exact paths.
        const int Length = 512;
        double Power(int lag) => Math.Pow(Math.Abs(lag), 2 * hurst);
        var factor = MathNet
            .Numerics.LinearAlgebra.CreateMatrix.Dense(Length, Length, (i, j) =>
                (Power(i - j + 1) - 2 * Power(i - j) + Power(i - j - 1)) / 2
            )
            .Cholesky()
            .Factor;
        var random = new SeededRandom(2);
        var fractal = new FractalFeatures(Length);
        var paths = Enumerable
            .Range(0, 20)
            .Select(_ =>
                (
                    factor
                    * MathNet.Numerics.LinearAlgebra.CreateVector.DenseOfEnumerable(
                        Enumerable.Range(0, Length).Select(_ => random.NextGaussian())
                    )
                ).ToArray()
            )
            .ToList();
        Assert.Equal(hurst, paths.Average(steps => fractal.Hurst(Series(Length, i => steps[i]))), 0.1);
        Assert.Equal(2 - hurst, paths.Average(steps => fractal.Higuchi(Series(Length, i => steps[..i].Sum()))), 0.04);
    }

    [Fact]
    public void The_logistic_map_diverges_by_the_logarithm_of_two()
    {
        var x = 0.3;
        Assert.Equal(
            Math.Log(2),
            Recurrences(Series(3000, _ => x = 4 * x * (1 - x)), new Embedding(2, 1, 4)).Lyapunov,
            0.04
        );
    }

    [Fact]
    public void The_henon_map_has_its_known_exponent_and_dimension()
    {
        var (x, y) = (0.63, 0.19);
        var pairs = Recurrences(
            Series(3000, _ => ((x, y) = (1 - 1.4 * x * x + y, 0.3 * x)).Item1),
            new Embedding(2, 1, 4)
        );
        Assert.Equal(0.42, pairs.Lyapunov, 0.05);
        Assert.Equal(1.22, pairs.CorrelationDimension, 0.08);
    }

    [Fact]
    public void A_flat_signal_leaves_all_but_its_size_undefined()
    {
        var flat = Series(640, _ => 0.1);
        var fractal = new FractalFeatures(640);
        Assert.Equal(new TimeFeatures(0, float.NaN, float.NaN, 0, float.NaN, float.NaN), TimeFeatures.Of(flat));
        Assert.Equal(new Recurrences(float.NaN, float.NaN, float.NaN), Recurrences(flat, Embedding.For(flat, 10)));
        Assert.All([fractal.Higuchi(flat), fractal.Katz(flat), fractal.Hurst(flat)], value =>
            Assert.True(float.IsNaN(value))
        );
    }
}
