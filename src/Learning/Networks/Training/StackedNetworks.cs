using AdhdEeg.Learning.Networks.Optimisers;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>
/// Several networks of one family, run as one wide network. It trains on copies of their weights, so the members
/// themselves change only when it hands those back.
/// </summary>
internal sealed class StackedNetworks : ILineup
{
    private readonly IReadOnlyList<Trainee> _members;
    private readonly ParameterLayout _layout;
    private readonly StackedLayers _layers;

    /// <summary>Each member's buffers, such as batch normalisation's running means, by name.</summary>
    private readonly List<Dictionary<string, Tensor>> _ownBuffers;

    /// <summary>Each buffer of all members, with the members first.</summary>
    private readonly Dictionary<string, Tensor> _buffers;

    public StackedNetworks(IReadOnlyList<Trainee> members)
    {
        _members = members;
        _layout = members[0].Layout;
        _ownBuffers = [.. members.Select(BuffersOf)];

        using var noGradients = no_grad();
        Weights = _layout.Join(members.SelectMany(member => member.Network.Module.parameters())).detach();
        Weights.requires_grad = true;
        Moments = [.. members[0].Moments.Select((_, moment) => cat([.. members.Select(each => each.Moments[moment])]))];
        _buffers = _ownBuffers[0].Keys.ToDictionary(name => name, name => stack(_ownBuffers.Select(own => own[name])));
        _layers = new StackedLayers(members.Count, members[0].Network.Module, _buffers);
    }

    public Tensor Weights { get; }

    public Tensor[] Moments { get; }

    public Tensor Forward(Tensor input) => _layers.Forward(input, _layout.ByName(Weights));

    public Tensor Gradient(Tensor loss) => autograd.grad([loss], [Weights])[0];

    public void HandBack()
    {
        using var noGradients = no_grad();
        foreach (var (row, member) in _members.Index())
        {
            var trained = _layout.OfRow(Weights, row);
            foreach (var (name, parameter) in member.Network.Module.named_parameters())
                parameter.copy_(trained[name]);
            foreach (var (own, ofAll) in member.Moments.Zip(Moments))
                own.copy_(ofAll[row]);
            foreach (var (name, own) in _ownBuffers[row])
                own.copy_(_buffers[name][row]);
        }
    }

    private static Dictionary<string, Tensor> BuffersOf(Trainee member) =>
        member.Network.Module.named_buffers().ToDictionary(named => named.name, named => named.buffer);
}
