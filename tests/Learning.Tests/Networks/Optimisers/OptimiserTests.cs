using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Optimisers;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tests.Networks.Optimisers;

public class OptimiserTests
{
    private const double Rate = 0.1;

    [Fact]
    public void Adam_follows_the_formula_of_keras()
    {
        // Gradients this small show where ε is added.
        float[] gradients = [2e-6f, -1e-6f, 4e-6f];
        var mean = 0.0;
        var meanSquare = 0.0;
        var expected = 0.0;
        for (var step = 1; step <= gradients.Length; step++)
        {
            var gradient = gradients[step - 1];
            mean = 0.9 * mean + 0.1 * gradient;
            meanSquare = 0.999 * meanSquare + 0.001 * gradient * gradient;
            var correction = Math.Sqrt(1 - Math.Pow(0.999, step)) / (1 - Math.Pow(0.9, step));
            expected -= Rate * correction * mean / (Math.Sqrt(meanSquare) + 1e-7);
        }

        Assert.Equal(expected, WeightAfter(new Adam(), gradients), 1e-6);
    }

    [Fact]
    public void Momentum_carries_part_of_each_gradient_into_the_next_step() =>
        Assert.Equal(-Rate * (2 + (0.5 * 2 + 3)), WeightAfter(new MomentumSgd(0.5), [2, 3]), 1e-6);

    [Fact]
    public void Each_networks_gradient_is_limited_by_its_own_norm()
    {
        using var scope = NewDisposeScope();
        var gradient = tensor([3f, 4, 0.3f, 0.4f]).view(2, 2);

        NormLimits.LimitGradients(gradient, new ParameterLayout(Line()), maxNorm: 1);

        Oracle.Close([0.6, 0.8, 0.3, 0.4], gradient.Download(), 1e-5);
    }

    [Fact]
    public void Only_a_filter_above_the_largest_norm_is_scaled_down()
    {
        using var scope = NewDisposeScope();
        var filters = tensor([3f, 4, 0.3f, 0.4f]).view(1, 2, 1, 2);

        NormLimits.LimitFilters(filters, maxNorm: 1);

        Oracle.Close([0.6, 0.8, 0.3, 0.4], filters.Download(), 1e-5);
    }

    /// <summary>One weight and one bias. Building it draws from the generator that other tests have seeded.</summary>
    private static TorchSharp.Modules.Linear Line()
    {
        lock (TorchRuntime.Generators)
            return nn.Linear(1, 1);
    }

    /// <summary>Where a weight that starts at zero ends, after a step for each gradient.</summary>
    private static double WeightAfter(Optimiser optimiser, float[] gradients)
    {
        using var scope = NewDisposeScope();
        var weight = zeros(1, 1);
        Tensor[] moments = [.. optimiser.MomentNames.Select(_ => zeros(1, 1))];
        foreach (var (index, gradient) in gradients.Index())
        {
            var rate = (float)optimiser.RateAt(Rate, step: index + 1);
            optimiser.Update(weight, full(1, 1, gradient), moments, full(1, 1, rate));
        }

        return weight.item<float>();
    }
}
