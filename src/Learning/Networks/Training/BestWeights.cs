using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>A copy of a network's weights from its best epoch so far, which early stopping goes back to.</summary>
internal sealed class BestWeights(nn.Module module) : IDisposable
{
    /// <summary>The copy, by the names of the network's tensors. It is zero until the first is remembered.</summary>
    public Dictionary<string, Tensor> Tensors { get; } =
        module.state_dict().ToDictionary(entry => entry.Key, entry => zeros_like(entry.Value));

    /// <summary>Takes the network's present weights as the best.</summary>
    public void Remember() => Copy(from: module.state_dict(), to: Tensors);

    /// <summary>Puts the best weights back in the network.</summary>
    public void Restore() => Copy(from: Tensors, to: module.state_dict());

    public void Dispose()
    {
        foreach (var tensor in Tensors.Values)
            tensor.Dispose();
    }

    private static void Copy(Dictionary<string, Tensor> from, Dictionary<string, Tensor> to)
    {
        using var noGradients = no_grad();
        foreach (var (name, tensor) in to)
            tensor.copy_(from[name]);
    }
}
