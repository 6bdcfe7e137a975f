using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Optimisers;

/// <summary>
/// Adam (Kingma and Ba, 2015) as Keras has it, since the published networks were trained there.
/// Keras adds ε to the root before the bias correction, and torch after it.
/// </summary>
internal sealed class Adam : Optimiser
{
    private const double Beta1 = 0.9;
    private const double Beta2 = 0.999;
    private const double Epsilon = 1e-7;

    private readonly double _learningRate;

    public Adam(nn.Module module, double learningRate, double? maxGradientNorm)
        : base(module, maxGradientNorm)
    {
        _learningRate = learningRate;
        foreach (var (name, weights) in Parameters)
        {
            State[MeanKey(name)] = zeros_like(weights);
            State[MeanSquareKey(name)] = zeros_like(weights);
        }
    }

    protected override void Update(string name, Tensor weights, Tensor gradient, long step)
    {
        // m = β1 m + (1 - β1) g
        var mean = State[MeanKey(name)];
        mean.mul_(Beta1).add_(gradient, 1 - Beta1);

        // v = β2 v + (1 - β2) g²
        var meanSquare = State[MeanSquareKey(name)];
        meanSquare.mul_(Beta2).addcmul_(gradient, gradient, 1 - Beta2);

        // w = w - rate m / (√v + ε), where the rate makes up for m and v having started at zero.
        var rate = _learningRate * Math.Sqrt(1 - Math.Pow(Beta2, step)) / (1 - Math.Pow(Beta1, step));
        weights.addcdiv_(mean, meanSquare.sqrt().add_(Epsilon), -rate);
    }

    private static string MeanKey(string name) => $"mean.{name}";

    private static string MeanSquareKey(string name) => $"square.{name}";
}
