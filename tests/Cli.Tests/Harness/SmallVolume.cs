namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A store on a volume of its own, which a test can fill.</summary>
internal sealed class SmallVolume(string folder) : IAsyncDisposable
{
    public static async Task<SmallVolume> Mount(string folder, int megabytes)
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess,
            "Mounting a small store needs root on Linux."
        );
        Directory.CreateDirectory(folder);
        await Child.Run("mount", "-t", "tmpfs", "-o", $"size={megabytes}m", "none", folder);
        return new SmallVolume(folder);
    }

    public long FreeBytes => new DriveInfo(folder).AvailableFreeSpace;

    private string Filler => Path.Combine(folder, "filler");

    /// <summary>Takes every byte that is free.</summary>
    public void Fill()
    {
        File.AppendAllBytes(Filler, new byte[FreeBytes]);
        Assert.Equal(0, FreeBytes);
    }

    public async ValueTask DisposeAsync() => await Child.Run("umount", "--lazy", folder);
}
