namespace AdhdEeg.Store;

/// <summary>The room on the store's volume. A user's quota does not show in it.</summary>
public sealed record StoreSpace(long FreeBytes, long SizeBytes)
{
    /// <summary>With less than this, even a job's records may not fit.</summary>
    private const long FullBelowBytes = 1 << 20;

    private const int TrialBytes = 64 * 1024;

    public bool IsFull => FreeBytes < FullBelowBytes;

    /// <summary>
    /// Whether the store is too full to record a job. It tries a write too, since that shows a quota.
    /// </summary>
    public static bool HasNoRoom(StoreFolder store)
    {
        if (Of(store) is { IsFull: true })
            return true;

        try
        {
            var trial = $"requests/trial-{Guid.NewGuid():N}";
            store.WriteBytes(trial, new byte[TrialBytes]);
            store.Delete(trial);
            return false;
        }
        catch (StoreException error)
        {
            return error.OutOfSpace;
        }
    }

    /// <summary>Null where the system does not say, as before the store exists, or on a Windows share.</summary>
    public static StoreSpace? Of(StoreFolder store)
    {
        try
        {
            var volume = new DriveInfo(store.Root);
            return volume.TotalSize > 0 ? new StoreSpace(volume.AvailableFreeSpace, volume.TotalSize) : null;
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
