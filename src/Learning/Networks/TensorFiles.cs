using System.Runtime.InteropServices;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>Moves named tensors to and from safetensors.</summary>
internal static class TensorFiles
{
    public static void Save(ArrayPack pack, string prefix, IEnumerable<KeyValuePair<string, Tensor>> tensors)
    {
        foreach (var (name, tensor) in tensors)
        {
            using var scope = torch.NewDisposeScope();
            var bytes = tensor.detach().cpu().contiguous().bytes;
            bytes.CopyTo(
                tensor.dtype == torch.int64
                    ? MemoryMarshal.AsBytes(pack.Add<long>(prefix + name, tensor.shape))
                    : MemoryMarshal.AsBytes(pack.Add<float>(prefix + name, tensor.shape))
            );
        }
    }

    public static void Load(ArrayFile file, string prefix, IEnumerable<KeyValuePair<string, Tensor>> tensors)
    {
        using var frozen = torch.no_grad();
        foreach (var (name, tensor) in tensors)
        {
            if (!file.Layout(prefix + name).Shape.SequenceEqual(tensor.shape))
                throw StoreException.Damage(prefix + name, "the weights have another shape than the network.");
            using var stored = torch.empty(tensor.shape, tensor.dtype);
            if (tensor.dtype == torch.int64)
                file.Read(prefix + name, 0, MemoryMarshal.Cast<byte, long>(stored.bytes));
            else
                file.Read(prefix + name, 0, MemoryMarshal.Cast<byte, float>(stored.bytes));
            tensor.copy_(stored);
        }
    }
}
