namespace AdhdEeg.Learning.Libtorch;

/// <summary>What is known of a process that has no GPU to use, and the cause that follows from it.</summary>
internal sealed record GpuDiagnosis
{
    public const string VisibleDevicesVariable = "CUDA_VISIBLE_DEVICES";

    public required string Folder { get; init; }

    public required bool IsCudaBuild { get; init; }

    public required bool MachineHasGpu { get; init; }

    public required bool DriverLoads { get; init; }

    /// <summary>The value of <see cref="VisibleDevicesVariable"/>, if it is set.</summary>
    public string? VisibleDevices { get; init; }

    /// <summary>What CUDA said, where it offered a GPU and then failed to compute on it.</summary>
    public string? CudaError { get; init; }

    /// <summary>The first cause that holds, and what to do about it.</summary>
    public string Explain()
    {
        if (CudaError is not null)
            return $"The GPU failed a first sum ({CudaError}). Free it, or install a PyTorch that supports it.";
        if (!IsCudaBuild)
        {
            return $"The libtorch in {Folder} is built without CUDA. Set {LibtorchFolder.Variable} to the lib folder "
                + "of a PyTorch with CUDA, as adhdeeg doctor shows.";
        }

        if (!MachineHasGpu && !DriverLoads)
            return "No NVIDIA GPU was found, and no driver for one. A container must be given both.";
        if (!DriverLoads)
            return $"The driver's {NvidiaDriver.Library} was not found. {NvidiaDriver.Advice}";
        if (VisibleDevices is not null)
            return $"CUDA offers no GPU with {VisibleDevicesVariable}=\"{VisibleDevices}\". Unset it, or correct it.";
        return "NVIDIA's driver offers no GPU to this libtorch. Check that nvidia-smi lists one, "
            + "and that its CUDA version is at least PyTorch's.";
    }
}
