using AdhdEeg.Learning.Libtorch;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// Loads libtorch, the native library behind TorchSharp, at first use. Its random generator and its number of
/// threads belong to the whole process, so they are set only here.
/// </summary>
internal static class TorchRuntime
{
    private static readonly Lazy<bool> HasCuda = new(LoadAndLookForCuda);

    /// <summary>Held while a network is built or run, so that no other changes the generator or the threads.</summary>
    public static Lock InUse { get; } = new();

    /// <summary>Sets the number of threads that a study asks for, and returns the device that it runs on.</summary>
    /// <exception cref="StudyException">libtorch does not load, or the study asks for CUDA and has none.</exception>
    public static torch.Device Configure(TrainSettings settings)
    {
        if (!HasCuda.Value && settings.Device == "cuda")
        {
            throw new StudyException(
                $"train.device = \"cuda\", and this trainer has no CUDA. Use auto or cpu.\n{LibtorchLoader.WhyNoGpu()}"
            );
        }

        torch.set_num_threads(settings.Threads ?? Environment.ProcessorCount);
        return HasCuda.Value && settings.Device != "cpu" ? torch.CUDA : torch.CPU;
    }

    /// <summary>Seeds the generator behind first weights and dropout. The seed's sign bit is dropped.</summary>
    public static void Reseed(long seed) => torch.random.manual_seed(seed & long.MaxValue).Dispose();

    private static bool LoadAndLookForCuda()
    {
        GlibcAllocator.KeepFreedMemory();
        return LibtorchLoader.GpuCount > 0;
    }
}
