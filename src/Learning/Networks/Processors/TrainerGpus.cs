namespace AdhdEeg.Learning.Networks.Processors;

/// <summary>Tells a trainer how many GPUs it has, without making it load libtorch to ask.</summary>
public static class TrainerGpus
{
    private static readonly TaskCompletionSource<int> Found = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when the first network has loaded libtorch.</summary>
    public static Task<int> Count => Found.Task;

    /// <summary>
    /// For tests on a machine without a GPU: the CPU stands in for this many, so that fits share it as they would share
    /// a GPU. Their results are then not the same to the bit.
    /// </summary>
    internal static int Simulated { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("ADHDEEG_TEST_GPUS"), out var count) ? count : 0;

    /// <summary>Loads libtorch now, which completes <see cref="Count"/>.</summary>
    public static int FindNow() => TorchRuntime.GpuCount;

    internal static void Announce(int count) => Found.TrySetResult(count);
}
