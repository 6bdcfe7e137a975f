using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>The libtorch of this process, and the GPUs that it can use.</summary>
/// <param name="IsNamed">Whether the user named its folder.</param>
/// <param name="WhyNoGpu">The cause and what to do, where no GPU can be used.</param>
public sealed record LibtorchStatus(
    string Folder,
    bool IsNamed,
    string Version,
    bool IsCudaBuild,
    int UsableGpus,
    string? WhyNoGpu
)
{
    /// <summary>The variable that names the lib folder of an installed PyTorch or libtorch.</summary>
    public const string Variable = LibtorchFolder.Variable;

    public static bool IsVariableSet => LibtorchFolder.Named is not null;

    /// <inheritdoc cref="LoadedLibtorch.PipRequirement"/>
    public static string PipRequirement => LoadedLibtorch.PipRequirement;

    /// <summary>The names of the machine's NVIDIA GPUs, usable or not. This does not load libtorch.</summary>
    public static IReadOnlyList<string> FindGpus() => NvidiaGpus.Find();

    /// <summary>Loads libtorch.</summary>
    /// <exception cref="StudyException">There is none that fits.</exception>
    public static LibtorchStatus Load()
    {
        var library = LibtorchLoader.Library;
        var usable = LibtorchLoader.GpuCount;
        return new LibtorchStatus(
            library.Folder.Location,
            library.Folder.IsNamed,
            library.Version.ToString(),
            library.IsCudaBuild,
            usable,
            WhyNoGpu: usable == 0 ? LibtorchLoader.WhyNoGpu() : null
        );
    }

    /// <summary>A warning where the machine has NVIDIA GPUs and none can be used.</summary>
    /// <exception cref="StudyException">There is no libtorch that fits.</exception>
    public static string? UnusedGpuWarning()
    {
        var gpus = NvidiaGpus.Find();
        if (gpus.Count == 0 || LibtorchLoader.GpuCount > 0)
            return null;
        return $"The trainer cannot use its {Prose.List(gpus.Distinct())}. {LibtorchLoader.WhyNoGpu()}";
    }
}
