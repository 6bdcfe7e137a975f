namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Many processes share the cores here. Their idle threads would spin on them, and hold up the rest.</summary>
internal static class IdleThreads
{
    /// <summary>The variables that put the idle threads of libtorch and of .NET to sleep at once.</summary>
    public static IReadOnlyDictionary<string, string> Asleep { get; } =
        new Dictionary<string, string>
        {
            ["OMP_WAIT_POLICY"] = "passive",
            ["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = "0",
        };
}
