using AdhdEeg.Learning.Libtorch;
using AdhdEeg.Learning.Networks.Processors;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// What libtorch keeps for the whole process: its devices, its random generators and its number of threads.
/// It is loaded at first use.
/// </summary>
internal static class TorchRuntime
{
    private static readonly Lazy<Gpu[]> Gpus = new(FindGpus);
    private static readonly Lock Choosing = new();

    /// <summary>Held while a network draws its first weights, so that no other draws from the same generator.</summary>
    public static Lock Generators { get; } = new();

    public static int GpuCount => Gpus.Value.Length;

    /// <summary>Where a study's networks run, such as "cpu" or "cuda".</summary>
    /// <exception cref="StudyException">libtorch does not load, or the study asks for CUDA and has none.</exception>
    public static string Describe(TrainSettings settings)
    {
        if (!UsesGpu(settings))
            return "cpu";
        return TrainerGpus.Simulated > 0 ? "simulated GPUs" : "cuda";
    }

    /// <summary>Whether a study's networks run on a real GPU. A simulated one works in the host's memory.</summary>
    /// <inheritdoc cref="Describe" path="/exception"/>
    public static bool UsesCuda(TrainSettings settings) => UsesGpu(settings) && TrainerGpus.Simulated == 0;

    /// <summary>
    /// A place for one more network: the CPU, or the GPU that has the fewest. Dispose it with the network.
    /// </summary>
    /// <inheritdoc cref="Describe" path="/exception"/>
    public static IProcessor Choose(TrainSettings settings)
    {
        if (!UsesGpu(settings))
            return new CpuProcessor(settings.Threads ?? Environment.ProcessorCount);
        lock (Choosing)
            return new GpuProcessor(Gpus.Value.MinBy(gpu => gpu.Networks)!);
    }

    /// <summary>Seeds libtorch's own generators, on the CPU and on every GPU. The seed's sign bit is dropped.</summary>
    public static void Reseed(long seed)
    {
        torch.random.manual_seed(seed & long.MaxValue).Dispose();
        if (LibtorchLoader.GpuCount > 0)
            torch.cuda.manual_seed_all(seed & long.MaxValue);
    }

    private static bool UsesGpu(TrainSettings settings)
    {
        var hasGpu = GpuCount > 0;
        if (!hasGpu && settings.Device == "cuda")
        {
            throw new StudyException(
                $"train.device = \"cuda\", and this trainer has no CUDA. Use auto or cpu.\n{LibtorchLoader.WhyNoGpu()}"
            );
        }

        return hasGpu && settings.Device != "cpu";
    }

    private static Gpu[] FindGpus()
    {
        GlibcAllocator.KeepFreedMemory();
        var real = LibtorchLoader.UsableGpus;
        var devices =
            TrainerGpus.Simulated > 0
                ? Enumerable.Repeat(torch.CPU, TrainerGpus.Simulated)
                : real.Select(index => torch.device(DeviceType.CUDA, index));
        Gpu[] gpus = [.. devices.Select(device => new Gpu(device))];

        // Beside a GPU, the CPU only copies small pieces, from many threads. A team for each would crowd the cores.
        if (gpus.Length > 0)
            torch.set_num_threads(1);
        TrainerGpus.Announce(gpus.Length);
        return gpus;
    }
}
