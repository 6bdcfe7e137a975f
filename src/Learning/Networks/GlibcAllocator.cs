using System.Runtime.InteropServices;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// Tunes Linux's memory allocator for training. By default glibc hands each large tensor back to the kernel when it
/// is freed, and every step then pays to have its pages mapped again. See mallopt(3).
/// </summary>
internal static class GlibcAllocator
{
    /// <summary>M_TRIM_THRESHOLD: how much free memory the process may keep.</summary>
    private const int TrimThreshold = -1;

    /// <summary>M_MMAP_THRESHOLD: the size from which a block comes straight from the kernel.</summary>
    private const int MmapThreshold = -3;

    private const int Mebibyte = 1 << 20;

    private delegate int Mallopt(int parameter, int value);

    /// <summary>Does nothing on a system without glibc.</summary>
    public static void KeepFreedMemory()
    {
        if (!OperatingSystem.IsLinux() || !NativeLibrary.TryLoad("libc.so.6", out var libc))
            return;
        if (!NativeLibrary.TryGetExport(libc, "mallopt", out var address))
            return;

        var mallopt = Marshal.GetDelegateForFunctionPointer<Mallopt>(address);
        mallopt(MmapThreshold, 32 * Mebibyte);
        mallopt(TrimThreshold, 512 * Mebibyte);
    }
}
