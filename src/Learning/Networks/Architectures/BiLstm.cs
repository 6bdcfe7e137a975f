using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies.Models;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// A convolution, batch normalisation, a bidirectional LSTM and two dense layers, on one vector of features.
/// Source: the study in docs/methods/mvmd-bilstm.md, which also gives it the features as a single time step.
/// It has 355,622 parameters for that study's 407 features.
/// </summary>
internal sealed class BiLstm : nn.Module<Tensor, Tensor>
{
    private const int UnitsEachWay = 50;
    private const int DenseUnits = 50;

    private readonly Linear _dense = nn.Linear(2 * UnitsEachWay, DenseUnits);
    private readonly Linear _output = nn.Linear(DenseUnits, 2);
    private readonly Linear _convolution;
    private readonly BatchNorm1d _norm;
    private readonly LSTM _lstm;

    private BiLstm(int features)
        : base(nameof(BiLstm))
    {
        // A convolution of kernel 1 over one step is a matrix product.
        _convolution = nn.Linear(features, features);
        _norm = nn.BatchNorm1d(features);
        _lstm = nn.LSTM(features, UnitsEachWay, batchFirst: true, bidirectional: true);

        register_module("conv", _convolution);
        register_module("norm", _norm);
        register_module("lstm", _lstm);
        register_module("dense", _dense);
        register_module("output", _output);
    }

    public static Architecture Describe(int features) =>
        new(() => new BiLstm(features), inputShape: [1, features], BiLstmModel.Descriptor)
        {
            BytesPerExample = 9_000 + 68L * features,

            // The convolution is square, and the LSTM has four gates for each unit in each direction.
            LargeWeightCount = (long)features * (features + 2 * 4 * UnitsEachWay),
        };

    /// <summary>The number of features that stored weights were fitted on.</summary>
    public static int FeaturesOf(ArrayFile saved) => (int)saved.Layout("conv.weight").Shape[0];

    /// <summary>From batch x features x one step to batch x two logits.</summary>
    public override Tensor forward(Tensor input)
    {
        var features = input.squeeze(2);
        var convolved = _norm.call(_convolution.call(features)).relu();

        // The LSTM takes batch x steps x features.
        var (steps, _, _) = _lstm.call(convolved.unsqueeze(1));
        return _output.call(_dense.call(steps.squeeze(1)));
    }
}
