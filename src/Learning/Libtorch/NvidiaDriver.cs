using System.Runtime.InteropServices;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>The part of NVIDIA's driver that CUDA calls. It comes with the machine, and never with PyTorch.</summary>
internal static class NvidiaDriver
{
    public static string Library => OperatingSystem.IsWindows() ? "nvcuda.dll" : "libcuda.so.1";

    public static string Advice =>
        OperatingSystem.IsWindows()
            ? "Install NVIDIA's driver."
            : "Install NVIDIA's driver, or add its folder to LD_LIBRARY_PATH (on GKE, /usr/local/nvidia/lib64).";

    public static bool Loads() => NativeLibrary.TryLoad(Library, out _);
}
