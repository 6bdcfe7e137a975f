using System.Globalization;

namespace AdhdEeg.Learning.Networks;

/// <summary>The memory that this process may use: its container's limit, or else all of the machine's.</summary>
internal static class TrainerMemory
{
    /// <summary>
    /// The runtime finds it on every system, and shows it only through the load that it calls high, which is a known
    /// share of it. TotalAvailableMemoryBytes is the limit of the managed heap, and tensors lie outside that.
    /// </summary>
    public static long Bytes
    {
        get
        {
            var highLoadBytes = GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes;
            var setting = GC.GetConfigurationVariables()["GCHighMemPercent"];
            var highLoadPercent = Convert.ToInt64(setting, CultureInfo.InvariantCulture);
            return highLoadBytes * 100 / highLoadPercent;
        }
    }
}
