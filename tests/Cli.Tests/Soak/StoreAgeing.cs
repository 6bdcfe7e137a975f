using System.Globalization;
using AdhdEeg.Store;

namespace AdhdEeg.Cli.Tests.Soak;

/// <summary>
/// Lets time pass for a store. The program tells ages by the files' times, and by the names in the trash.
/// </summary>
internal static class StoreAgeing
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public static void ByOneDay(StoreFolder store)
    {
        foreach (var entry in new DirectoryInfo(store.Root).GetFileSystemInfos("*", SearchOption.AllDirectories))
            entry.LastWriteTimeUtc -= Day;

        foreach (var batch in store.Folders("trash"))
        {
            var timeAndId = batch.Split('-');
            var earlier = long.Parse(timeAndId[0], CultureInfo.InvariantCulture) - (long)Day.TotalSeconds;
            Directory.Move(store.PathOf($"trash/{batch}"), store.PathOf($"trash/{earlier:D12}-{timeAndId[1]}"));
        }
    }
}
