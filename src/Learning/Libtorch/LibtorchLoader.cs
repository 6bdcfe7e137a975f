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
    private static readonly Lazy<(int[] Usable, string? Error)> Cuda = new(TryCuda);

    public static LoadedLibtorch Library => Loaded.Value;

    /// <summary>The indexes of the CUDA devices that can be used.</summary>
    public static IReadOnlyList<int> UsableGpus => Cuda.Value.Usable;

    public static int GpuCount => UsableGpus.Count;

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

    /// <summary>CUDA also counts a GPU that is full, or too old or new for this build, so each is tried.</summary>
    private static (int[] Usable, string? Error) TryCuda()
    {
        if (!Library.IsCudaBuild || !torch.cuda.is_available())
            return ([], null);

        var indexes = Enumerable.Range(0, torch.cuda.device_count()).ToList();
        var errors = indexes.ConvertAll(ErrorOfASum);
        return ([.. indexes.Where(index => errors[index] is null)], errors.Find(error => error is not null));
    }

    private static string? ErrorOfASum(int gpu)
    {
        try
        {
            using var ones = torch.ones(2, device: torch.device(DeviceType.CUDA, gpu));
            using var sum = ones.sum();
            _ = sum.item<float>();
            return null;
        }
        catch (ExternalException error)
        {
            return LibraryErrors.FirstLine(error);
        }
    }
}
