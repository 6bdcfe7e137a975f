using System.ComponentModel;
using System.Diagnostics;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>Finds the machine's NVIDIA GPUs without libtorch, and so also those that it cannot use.</summary>
internal static class NvidiaGpus
{
    private const string PciDevices = "/sys/bus/pci/devices";
    private const string NvidiaVendor = "0x10de";
    private const string DisplayClass = "0x03";

    /// <summary>nvidia-smi can hang on a GPU that has failed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Their names, from the driver. Without a driver, Linux still lists them on the PCI bus.</summary>
    public static IReadOnlyList<string> Find() => AskDriver() is { Length: > 0 } names ? names : OnBus(PciDevices);

    /// <param name="devices">A folder with a folder for each device, as in sysfs.</param>
    public static IReadOnlyList<string> OnBus(string devices)
    {
        try
        {
            var gpus = Directory.GetDirectories(devices).Where(IsNvidiaGpu).Order(StringComparer.Ordinal);
            return [.. gpus.Select(gpu => $"NVIDIA GPU at PCI {Path.GetFileName(gpu)}")];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static bool IsNvidiaGpu(string device)
    {
        bool Holds(string file, string prefix) =>
            File.ReadAllText(Path.Combine(device, file)).StartsWith(prefix, StringComparison.Ordinal);

        return Holds("vendor", NvidiaVendor) && Holds("class", DisplayClass);
    }

    private static string[] AskDriver()
    {
        var start = new ProcessStartInfo("nvidia-smi", ["--query-gpu=name", "--format=csv,noheader"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            // Its few lines fit the pipe, so it can end before they are read.
            using var process = Process.Start(start)!;
            if (!process.WaitForExit(Patience))
            {
                process.Kill();
                return [];
            }

            var names = process.ExitCode == 0 ? process.StandardOutput.ReadToEnd() : "";
            return names.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Win32Exception)
        {
            return [];
        }
    }
}
