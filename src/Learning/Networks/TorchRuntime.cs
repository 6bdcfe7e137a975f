using System.Runtime.InteropServices;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Networks;

/// <summary>libtorch's state, which belongs to the whole process.</summary>
internal static class TorchRuntime
{
    private const int TrimThreshold = -1,
        MmapThreshold = -3;

    private static readonly Lazy<bool> HasCuda = new(Load);

    /// <summary>Held while a network is built or run, since the generator and the thread count are shared.</summary>
    public static Lock InUse { get; } = new();

    /// <summary>Sets the calling thread up for a study, and returns its device.</summary>
    /// <exception cref="StudyException">It asks for CUDA, and there is none.</exception>
    public static torch.Device Enter(TrainSettings settings)
    {
        if (!HasCuda.Value && settings.Device == "cuda")
            throw new StudyException(
                "train.device = \"cuda\", and this trainer has no CUDA. It needs an NVIDIA GPU and a build with -p:TorchBackend=cuda. Use auto or cpu."
            );
        torch.set_num_threads(settings.Threads ?? Environment.ProcessorCount);
        return HasCuda.Value && settings.Device != "cpu" ? torch.CUDA : torch.CPU;
    }

    private static bool Load()
    {
        KeepFreedMemory();
        try
        {
            return torch.cuda.is_available();
        }
        catch (Exception error)
            when (error is TypeInitializationException or NotSupportedException or DllNotFoundException)
        {
            throw new StudyException(
                $"model.name: networks need libtorch, which does not load on {RuntimeInformation.RuntimeIdentifier}. Methods without a network, such as covariance, still run.",
                error
            );
        }
    }

    /// <summary>By default glibc hands each large tensor back to the kernel, and every step then pays to have its pages mapped again.</summary>
    private static void KeepFreedMemory()
    {
        if (
            !OperatingSystem.IsLinux()
            || !NativeLibrary.TryLoad("libc.so.6", out var libc)
            || !NativeLibrary.TryGetExport(libc, "mallopt", out var address)
        )
            return;
        var mallopt = Marshal.GetDelegateForFunctionPointer<Mallopt>(address);
        mallopt(MmapThreshold, 32 << 20);
        mallopt(TrimThreshold, 512 << 20);
    }

    private delegate int Mallopt(int parameter, int value);
}
