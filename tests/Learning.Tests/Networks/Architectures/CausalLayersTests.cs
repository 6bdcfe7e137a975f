using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tests.Networks.Architectures;

public class CausalLayersTests
{
    [Fact]
    public void No_step_of_a_block_convolution_depends_on_a_later_one()
    {
        const int FirstChanged = 40;
        lock (TorchRuntime.Generators)
        {
            using var scope = NewDisposeScope();
            TorchRuntime.Reseed(1);
            var convolution = new BlockConvolution(kernel: 10);
            var weights = randn(6, 4, 10) / 10;
            var input = randn(1, 60, 4);
            var changed = input.clone();
            changed.narrow(1, FirstChanged, 20).add_(5);

            var before = convolution.Convolve(convolution.ToBlocks(input), weights);
            var after = convolution.Convolve(convolution.ToBlocks(changed), weights);

            // Steps of one block share their rounding, which is far below this.
            var changeByStep = Values((after - before).abs().amax([2, 3]).t());
            Assert.Equal(FirstChanged, Array.FindIndex(changeByStep, change => change > 1e-4));
        }
    }

    [Theory]
    [InlineData(8, 1271)]
    [InlineData(10, 46)]
    [InlineData(10, 5)]
    public void Logits_and_gradients_are_those_of_plain_convolutions(int kernel, int steps)
    {
        lock (TorchRuntime.Generators)
        {
            using var scope = NewDisposeScope();
            TorchRuntime.Reseed(1);
            using var layers = new CausalLayers(channels: 4, filters: 6, kernel);
            var weights = layers.state_dict();
            var input = randn(3, 4, steps);
            using (no_grad())
            {
                foreach (var weight in weights.Values)
                    weight.normal_(0, 0.3);
            }

            var expected = WithGradients(PlainLogits(input, weights, kernel), weights);
            var actual = WithGradients(layers.call(input), weights);

            foreach (var (plain, fast) in expected.Zip(actual))
                Oracle.Close(Array.ConvertAll(plain, value => (double)value), fast, 1e-3);
        }
    }

    /// <summary>The network as it would be written with no thought of speed.</summary>
    private static Tensor PlainLogits(Tensor input, Dictionary<string, Tensor> weights, int kernel)
    {
        var hidden = input;
        for (var layer = 1; layer <= 2; layer++)
        {
            var padded = nn.functional.pad(hidden, [kernel - 1, 0]);
            var convolved = nn.functional.conv1d(padded, weights[$"conv{layer}.weight"], weights[$"conv{layer}.bias"]);
            var byStep = convolved.relu().transpose(1, 2);
            var scale = weights[$"norm{layer}.weight"];
            var shift = weights[$"norm{layer}.bias"];
            hidden = nn.functional.layer_norm(byStep, [byStep.shape[2]], scale, shift).transpose(1, 2);
        }

        return nn.functional.linear(hidden.mean([2]), weights["output.weight"], weights["output.bias"]);
    }

    /// <summary>The logits, and then the gradient of their squares by each weight.</summary>
    private static List<float[]> WithGradients(Tensor logits, Dictionary<string, Tensor> weights)
    {
        var gradients = autograd.grad([logits.square().sum()], [.. weights.Values]);
        return [Values(logits), .. gradients.Select(Values)];
    }

    private static float[] Values(Tensor tensor) => tensor.contiguous().data<float>().ToArray();
}
