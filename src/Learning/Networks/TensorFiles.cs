using System.Runtime.InteropServices;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// Copies named tensors to and from the store's safetensors files. Each is stored as a prefix and its name, so that
/// one file can hold several sets. All are 32-bit floats, but for batch normalisation's 64-bit counters.
/// </summary>
internal static class TensorFiles
{
    public static void Save(ArrayPack pack, string prefix, IEnumerable<KeyValuePair<string, Tensor>> tensors)
    {
        foreach (var (name, tensor) in tensors)
        {
            using var scope = NewDisposeScope();
            var destination =
                tensor.dtype == int64
                    ? MemoryMarshal.AsBytes(pack.Add<long>(prefix + name, tensor.shape))
                    : MemoryMarshal.AsBytes(pack.Add<float>(prefix + name, tensor.shape));
            tensor.detach().cpu().contiguous().bytes.CopyTo(destination);
        }
    }

    /// <summary>Overwrites each of <paramref name="tensors"/> with the stored values of its name.</summary>
    /// <exception cref="StoreException">The file lacks one, or has it in another shape.</exception>
    public static void Load(ArrayFile file, string prefix, IEnumerable<KeyValuePair<string, Tensor>> tensors)
    {
        using var noGradients = no_grad();
        foreach (var (name, tensor) in tensors)
        {
            var storedName = prefix + name;
            if (!file.Layout(storedName).Shape.SequenceEqual(tensor.shape))
                throw StoreException.Damage(storedName, "the weights have another shape than the network.");

            // The tensor may be on a GPU, so the file is read into one on the CPU.
            using var stored = empty(tensor.shape, tensor.dtype);
            if (tensor.dtype == int64)
                file.Read(storedName, 0, MemoryMarshal.Cast<byte, long>(stored.bytes));
            else
                file.Read(storedName, 0, MemoryMarshal.Cast<byte, float>(stored.bytes));
            tensor.copy_(stored);
        }
    }
}
