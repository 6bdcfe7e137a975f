using AdhdEeg.Clustering;
using AdhdEeg.Learning.Libtorch;
using AdhdEeg.Learning.Networks.Processors;
using AdhdEeg.Recordings;
using AdhdEeg.Studies;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.TrainerNode;

/// <summary>Stops a trainer node at its start if it would fail every network, or lacks a required GPU.</summary>
internal static class DeviceCheck
{
    /// <exception cref="StudyException">The libtorch that was named does not fit.</exception>
    /// <exception cref="InputException">A GPU is required, and none can be used.</exception>
    public static void AtStart(Node node)
    {
        // Otherwise libtorch waits for the first network, which may never come.
        var isConfigured = node.Options.RequireGpu || LibtorchStatus.IsVariableSet;
        if (node.Options.Embedded || !isConfigured)
            return;

        var status = LibtorchStatus.Load();
        if (node.Options.RequireGpu && status.UsableGpus == 0)
            throw new InputException("require-gpu", $"this trainer has no GPU that it can use.\n{status.WhyNoGpu}");

        node.Log.LogInformation(
            "Using libtorch {Version} in {Folder}, with {Gpus}.",
            status.Version,
            status.Folder,
            Prose.Count(TrainerGpus.FindNow(), "GPU")
        );
        if (LibtorchStatus.UnusedGpuWarning() is { } warning)
            node.Log.LogWarning("{Warning}", warning);
    }
}
