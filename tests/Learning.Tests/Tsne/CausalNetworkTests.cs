using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Tsne;
using TorchSharp;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Tests.Tsne;

public class CausalNetworkTests
{
    [Fact]
    public void No_step_of_the_network_depends_on_a_later_one()
    {
        lock (TorchRuntime.InUse)
        {
            using var scope = torch.NewDisposeScope();
            Network.Reseed(1);
            using var network = new CausalNetwork(12, 120, 10);
            var input = torch.randn(1, 12, 60);
            var changed = input.clone();
            changed.narrow(2, 40, 20).add_(5);

            // Steps of one block share their rounding, which is far below this.
            var moved = (network.Steps(input) - network.Steps(changed)).abs().amax([0, 1]).data<float>().ToArray();
            Assert.Equal(40, Array.FindIndex(moved, value => value > 1e-4));
        }
    }

    [Theory]
    [InlineData(8, 1271)]
    [InlineData(10, 46)]
    [InlineData(10, 5)]
    public void Logits_and_gradients_are_those_of_plain_convolutions(int kernel, int steps)
    {
        lock (TorchRuntime.InUse)
        {
            using var scope = torch.NewDisposeScope();
            Network.Reseed(1);
            using var network = new CausalNetwork(4, 6, kernel);
            var (weights, input) = (network.state_dict(), torch.randn(3, 4, steps));
            using (torch.no_grad())
                foreach (var weight in weights.Values)
                    weight.normal_(0, 0.3);

            var plain = input;
            foreach (var layer in "12")
            {
                plain = functional
                    .conv1d(
                        functional.pad(plain, [kernel - 1, 0]),
                        weights[$"conv{layer}.weight"],
                        weights[$"conv{layer}.bias"]
                    )
                    .relu()
                    .transpose(1, 2);
                plain = functional
                    .layer_norm(plain, [plain.shape[2]], weights[$"norm{layer}.weight"], weights[$"norm{layer}.bias"])
                    .transpose(1, 2);
            }

            IEnumerable<float[]> WithGradients(torch.Tensor logits) =>
                torch
                    .autograd.grad([logits.square().sum()], [.. weights.Values])
                    .Prepend(logits)
                    .Select(tensor => tensor.contiguous().data<float>().ToArray());
            foreach (
                var (expected, actual) in WithGradients(
                        functional.linear(plain.mean([2]), weights["output.weight"], weights["output.bias"])
                    )
                    .Zip(WithGradients(network.call(input)))
            )
                Oracle.Close([.. expected.Select(value => (double)value)], actual, 1e-3);
        }
    }
}
