using System.Diagnostics;

namespace AdhdEeg.Benchmarks;

/// <summary>The cores that this process may use, and ways to hold another to some of them. It needs Linux.</summary>
internal static class MachineCores
{
    private static readonly int[] Allowed = ReadAllowed();

    public static int Count => Allowed.Length;

    /// <summary>It is less than <see cref="Count"/> where two of those are hardware threads of one core.</summary>
    public static int PhysicalCount => Allowed.Select(Siblings).Distinct().Count();

    /// <summary>What to put before a command, so that it runs on the first <paramref name="count"/> cores.</summary>
    public static string[] Prefix(int count) => ["taskset", "--cpu-list", CpuList(first: 0, count)];

    /// <summary>Holds every thread of a running process to a run of cores.</summary>
    public static void Hold(int processId, int first, int count)
    {
        string[] arguments = ["--all-tasks", "--cpu-list", "--pid", CpuList(first, count), $"{processId}"];
        using var taskset = Process.Start(
            new ProcessStartInfo("taskset", arguments) { RedirectStandardOutput = true }
        )!;
        taskset.StandardOutput.ReadToEnd();
        taskset.WaitForExit();
        if (taskset.ExitCode != 0)
            throw new InvalidOperationException($"taskset could not hold process {processId} to its cores.");
    }

    private static string CpuList(int first, int count) => string.Join(',', Allowed.Skip(first).Take(count));

    /// <summary>A container's quota may be for fewer cores than it may be scheduled on.</summary>
    private static int[] ReadAllowed()
    {
        if (!OperatingSystem.IsLinux())
            throw new PlatformNotSupportedException("Holding a process to its cores needs Linux, with taskset.");

        using var self = Process.GetCurrentProcess();
        long mask = self.ProcessorAffinity;
        var inMask = Enumerable.Range(0, 8 * sizeof(long)).Where(core => (mask >> core & 1) == 1);
        return [.. inMask.Take(Environment.ProcessorCount)];
    }

    private static string Siblings(int core)
    {
        var path = $"/sys/devices/system/cpu/cpu{core}/topology/thread_siblings_list";
        return File.Exists(path) ? File.ReadAllText(path) : $"{core}";
    }
}
