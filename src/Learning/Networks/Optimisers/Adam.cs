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

    public override IReadOnlyList<string> MomentNames => ["mean", "square"];

    /// <summary>The rate makes up for m and v having started at zero.</summary>
    public override double RateAt(double learningRate, long step) =>
        learningRate * Math.Sqrt(1 - Math.Pow(Beta2, step)) / (1 - Math.Pow(Beta1, step));

    public override void Update(Tensor weights, Tensor gradient, Tensor[] moments, Tensor rates)
    {
        // m = β1 m + (1 - β1) g
        var mean = moments[0];
        mean.mul_(Beta1).add_(gradient, 1 - Beta1);

        // v = β2 v + (1 - β2) g²
        var meanSquare = moments[1];
        meanSquare.mul_(Beta2).addcmul_(gradient, gradient, 1 - Beta2);

        // w = w - rate m / (√v + ε)
        weights.addcdiv_(mean * rates, meanSquare.sqrt().add_(Epsilon), -1);
    }
}
