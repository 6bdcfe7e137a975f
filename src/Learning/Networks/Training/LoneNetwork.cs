using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>
/// One network of any architecture, run by its own layers. Their parameters become views of one row, so that updating
/// the row updates them all.
/// </summary>
internal sealed class LoneNetwork : ILineup
{
    private readonly Trainee _member;
    private readonly nn.Module<Tensor, Tensor> _module;
    private readonly List<Tensor> _parameters;

    /// <summary>cuDNN keeps an LSTM's parameters in a block of its own, so they are copied from the row.</summary>
    private readonly List<(Tensor Parameter, Tensor InRow)> _copied = [];

    public LoneNetwork(Trainee member)
    {
        _member = member;
        _module = member.Network.Module;
        _parameters = [.. _module.parameters()];

        using var noGradients = no_grad();
        Weights = member.Layout.Join(_parameters);
        var inRow = member.Layout.OfRow(Weights, 0);
        var lstms = _module.named_modules().Where(layer => layer.module is LSTM).Select(layer => layer.name).ToList();
        foreach (var (name, parameter) in _module.named_parameters())
        {
            if (lstms.Exists(lstm => name.StartsWith($"{lstm}.", StringComparison.Ordinal)))
                _copied.Add((parameter, inRow[name]));
            else
                parameter.set_(inRow[name]);
        }
    }

    public Tensor Weights { get; }

    public Tensor[] Moments => _member.Moments;

    public Tensor Forward(Tensor input)
    {
        CopyFromRow();
        return _module.call(input).unsqueeze(0);
    }

    public Tensor Gradient(Tensor loss) => _member.Layout.Join(autograd.grad([loss], _parameters));

    public void HandBack() => CopyFromRow();

    private void CopyFromRow()
    {
        using var noGradients = no_grad();
        foreach (var (parameter, inRow) in _copied)
            parameter.copy_(inRow);
    }
}
