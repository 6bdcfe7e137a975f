using System.Runtime.InteropServices;
using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Feeding;

/// <summary>Moves values between the CPU and the device that trains.</summary>
internal static class Transfers
{
    /// <summary>
    /// Queues the copy and returns at once, which CUDA can do only from pinned memory. libtorch keeps a pool of that
    /// memory, and reuses a block only once its copy is done. For the CPU, the result is the tensor itself.
    /// </summary>
    public static Tensor UploadTo(this Tensor onCpu, Device device)
    {
        if (device.type == DeviceType.CPU)
            return onCpu;

        using var pinned = onCpu.pin_memory();
        return pinned.to(device, non_blocking: true);
    }

    /// <summary>
    /// A tensor's floats. This waits for all that the device has queued, so no training step calls it.
    /// </summary>
    public static float[] Download(this Tensor floats)
    {
        using var onCpu = empty(floats.shape, float32);
        onCpu.copy_(floats);
        return MemoryMarshal.Cast<byte, float>(onCpu.bytes).ToArray();
    }
}
