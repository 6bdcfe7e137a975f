using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using AdhdEeg.Studies;
using TorchSharp;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>
/// Loads libtorch, the native library behind TorchSharp, at first use and from any thread. Each member throws a
/// <see cref="StudyException"/> where there is none that fits.
/// </summary>
internal static class LibtorchLoader
{
    private static readonly Lazy<LoadedLibtorch> Loaded = new(() => LoadedLibtorch.Load(LibtorchFolder.Choose()));
    private static readonly Lazy<(int Count, string? Error)> Cuda = new(TryCuda);

    public static LoadedLibtorch Library => Loaded.Value;

    /// <summary>The number of CUDA devices that can be used.</summary>
    public static int GpuCount => Cuda.Value.Count;

    /// <summary>Why <see cref="GpuCount"/> is 0, and what to do about it.</summary>
    public static string WhyNoGpu()
    {
        var diagnosis = new GpuDiagnosis
        {
            Folder = Library.Folder.Location,
            IsCudaBuild = Library.IsCudaBuild,
            MachineHasGpu = NvidiaGpus.Find().Count > 0,
            DriverLoads = NvidiaDriver.Loads(),
            VisibleDevices = Environment.GetEnvironmentVariable(GpuDiagnosis.VisibleDevicesVariable),
            CudaError = Cuda.Value.Error,
        };
        return diagnosis.Explain();
    }

    /// <summary>TorchSharp looks for libtorch by name when it is first used, and is given the chosen one.</summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must precede any use of TorchSharp, and loads nothing.")]
    public static void AnswerTorchSharp() => AssemblyLoadContext.Default.ResolvingUnmanagedDll += Resolve;

    private static nint Resolve(Assembly asking, string name)
    {
        if (name is not ("torch_cpu" or "torch_cuda"))
            return 0;
        var files = Library.Folder.FollowLinks();
        return files.Has(name) ? SystemLoader.Load(files.FileOf(name)) : 0;
    }

    private static (int Count, string? Error) TryCuda()
    {
        if (!Library.IsCudaBuild || !torch.cuda.is_available())
            return (0, null);
        try
        {
            // CUDA also counts a GPU that is full, or too old or new for this build's kernels.
            using var ones = torch.ones(2, device: torch.CUDA);
            using var sum = ones.sum();
            _ = sum.item<float>();
            return (torch.cuda.device_count(), null);
        }
        catch (ExternalException error)
        {
            return (0, error.Message.Split('\n')[0].Trim());
        }
    }
}
