using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Optimisers;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tests.Networks.Optimisers;

public class OptimiserTests
{
    private const double Rate = 0.1;

    private static readonly Architecture OneWeight = new(
        () => nn.Linear(1, 1, hasBias: false),
        [1],
        Rate,
        BatchSize: 1
    );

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

        Assert.Equal(expected, WeightAfter(OneWeight, gradients), 1e-6);
    }

    [Fact]
    public void Momentum_carries_part_of_each_gradient_into_the_next_step() =>
        Assert.Equal(-Rate * (2 + (0.5 * 2 + 3)), WeightAfter(OneWeight with { Momentum = 0.5 }, [2, 3]), 1e-6);

    [Fact]
    public void Only_a_gradient_above_the_largest_norm_is_scaled_down()
    {
        var clipped = OneWeight with { Momentum = 0, MaxGradientNorm = 1 };

        Assert.Equal(-Rate * (1 + 0.5), WeightAfter(clipped, [30, 0.5f]), 1e-6);
    }

    /// <summary>Where a weight that starts at zero ends, after a step for each gradient.</summary>
    private static double WeightAfter(Architecture architecture, float[] gradients)
    {
        lock (TorchRuntime.InUse)
        {
            using var scope = NewDisposeScope();
            using var module = architecture.Build();
            var weight = module.parameters().Single();
            nn.init.zeros_(weight);
            using var optimiser = Optimiser.Create(module, architecture);
            foreach (var (index, gradient) in gradients.Index())
            {
                module.zero_grad();
                (weight * gradient).sum().backward();
                optimiser.Step(index + 1);
            }

            return weight.item<float>();
        }
    }
}
