using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>The network of <c>mvmd-bilstm</c>. As in its source, the selected features are one time step.</summary>
internal sealed class BiLstmClassifier(Study study) : IClassifier, IDisposable
{
    private Network? _network;

    public FitDetails? Details => _network?.Details;

    public static Architecture ArchitectureOf(int features) =>
        new(() => new Layers(features), [1, features], 0.05, 384) { Clip = 1 };

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        _network = new Network(ArchitectureOf(training.Rows.Width), study.Train, fitting.Seed);
        _network.Fit(DataOf(training.Rows, training.IsAdhd), DataOf(validation.Rows, validation.IsAdhd), fitting);
    }

    public double Rehearse(int features)
    {
        using var network = new Network(ArchitectureOf(features), study.Train, seed: 0);
        return network.Rehearse();
    }

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        _network!.Probabilities(DataOf(rows, null), cancellation);

    public void Save(ArrayPack pack) => _network!.Save(pack);

    public void Load(ArrayFile saved)
    {
        _network = new Network(ArchitectureOf((int)saved.Layout("conv.weight").Shape[0]), study.Train, seed: null);
        _network.Load(saved);
    }

    public void Dispose() => _network?.Dispose();

    private static NetworkData DataOf(Rows rows, bool[]? isAdhd) =>
        new(rows.Count, (index, values, _) => rows[index].CopyTo(values), isAdhd);

    private sealed class Layers : torch.nn.Module<Tensor, Tensor>
    {
        private readonly Linear _conv,
            _dense = torch.nn.Linear(100, 50),
            _output = torch.nn.Linear(50, 2);
        private readonly BatchNorm1d _norm;
        private readonly LSTM _lstm;

        public Layers(int features)
            : base(nameof(BiLstmClassifier))
        {
            // A convolution of kernel 1 over one step is a matrix product.
            (_conv, _norm, _lstm) = (
                torch.nn.Linear(features, features),
                torch.nn.BatchNorm1d(features),
                torch.nn.LSTM(features, 50, batchFirst: true, bidirectional: true)
            );
            foreach (
                var (name, layer) in ((string, torch.nn.Module)[])
                    [("conv", _conv), ("norm", _norm), ("lstm", _lstm), ("dense", _dense), ("output", _output)]
            )
                register_module(name, layer);
        }

        public override Tensor forward(Tensor input) =>
            _output.call(
                _dense.call(_lstm.call(_norm.call(_conv.call(input.squeeze(2))).relu().unsqueeze(1)).Item1.squeeze(1))
            );
    }
}
