using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// Adam as Keras has it, with ε = 1e-7 beside the uncorrected root, or SGD with momentum. TorchSharp's Adam places ε otherwise,
/// and its state does not go into safetensors.
/// </summary>
internal sealed class Optimiser : IDisposable
{
    private const double Beta1 = 0.9,
        Beta2 = 0.999,
        Epsilon = 1e-7;

    private readonly List<(string Name, TorchSharp.Modules.Parameter Value)> _parameters;
    private readonly Architecture _architecture;

    public Optimiser(torch.nn.Module module, Architecture architecture)
    {
        (_parameters, _architecture) = ([.. module.named_parameters()], architecture);
        foreach (var (name, value) in _parameters)
        {
            State[$"mean.{name}"] = torch.zeros_like(value);
            if (architecture.Momentum is null)
                State[$"square.{name}"] = torch.zeros_like(value);
        }
    }

    public Dictionary<string, Tensor> State { get; } = [];

    /// <summary>Takes step number <paramref name="step"/>, counted from 1.</summary>
    public void Step(long step)
    {
        using var frozen = torch.no_grad();
        if (_architecture.Clip is { } norm)
            torch.nn.utils.clip_grad_norm_(_parameters.Select(parameter => parameter.Value), norm);
        var rate = _architecture.Rate * Math.Sqrt(1 - Math.Pow(Beta2, step)) / (1 - Math.Pow(Beta1, step));
        foreach (var (name, value) in _parameters)
        {
            var (gradient, mean) = (value.grad!, State[$"mean.{name}"]);
            if (_architecture.Momentum is { } momentum)
            {
                value.add_(mean.mul_(momentum).add_(gradient), -_architecture.Rate);
                continue;
            }

            mean.mul_(Beta1).add_(gradient, 1 - Beta1);
            value.addcdiv_(
                mean,
                State[$"square.{name}"].mul_(Beta2).addcmul_(gradient, gradient, 1 - Beta2).sqrt().add_(Epsilon),
                -rate
            );
        }
    }

    public void Dispose()
    {
        foreach (var tensor in State.Values)
            tensor.Dispose();
    }
}
